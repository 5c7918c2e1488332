import { Arena } from '../backend/arena.ts';
import type { Backend } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Result } from '../record.ts';
import { descend, type Trial } from '../trust-region/descend.ts';
import { Ledger, type Listeners } from './ledger.ts';
import { makeOnePiece, meetVolume } from './pieces.ts';
import { countDomain, planPasses, sharp } from './plan.ts';
import { Stage } from './stage.ts';

export async function runDesign(
  backend: Backend,
  space: DesignSpace,
  physics: Physics,
  listeners: Listeners,
): Promise<Omit<Result, 'warnings'>> {
  const passes = planPasses(space, physics);
  const finest = passes[passes.length - 1].level;
  const domainCells = countDomain(finest);
  const kept = finest.kept.reduce((a, b) => a + b, 0);
  const ledger = new Ledger(domainCells, listeners);
  const brief = { physics, ledger, domainCells, limit: space.solidLimit - kept };
  const top = passes[0].level.depth;
  let stage = new Stage(new Arena(backend), passes[0].level, brief, {
    ...passes[0].regularization,
    price: 0,
    cutoff: 0.01,
  });
  const note = (phase: string, trial?: Trial): void =>
    ledger.note(
      {
        phase,
        level: top - stage.field.level.depth,
        levels: top + 1,
        objective: stage.current.objective,
        volumeFraction: (stage.volume + kept) / domainCells,
      },
      trial,
    );
  await stage.fill(brief.limit / (domainCells - kept));
  for (let i = 0; i < 25; i++) {
    await stage.relax(0.2);
    note('start');
  }
  let outcome;
  for (const { phase, level, regularization, radii, mostSteps } of passes) {
    if (level !== stage.field.level) {
      const next = new Stage(new Arena(backend), level, brief, regularization);
      next.field.inherit(stage.field);
      stage.arena.release();
      stage = next;
    }
    stage.field.regularize(regularization);
    const solid =
      phase === 'polish' ? await stage.download('design') : await stage.rounded(brief.limit);
    makeOnePiece(level, solid);
    await stage.restart(solid);
    outcome = await descend(
      {
        measure: 1,
        radii,
        propose: (r) => stage.propose(r),
        attempt: () => stage.attempt(),
        accept: () => stage.accept(),
        refine: () => Promise.resolve(false),
      },
      { sigma1: 0.05, sigma2: 0.6, epsilon: 1e-4, omega: 0.5, mostSteps },
      (trial) => note(phase, trial),
    );
  }
  const design = await stage.download('design');
  makeOnePiece(finest, design);
  if (
    !outcome ||
    !meetVolume(
      finest,
      design,
      new Float32Array(await backend.read(stage.field.slope)),
      space.solidLimit,
    )
  )
    throw new HewnError('input', 'volumeFraction: too little');
  stage.field.regularize(sharp(physics));
  await stage.restart(design, 1e-3);
  const fields = await stage.field.analysis.fields(design);
  stage.arena.release();
  return {
    design,
    fields,
    record: {
      formatVersion: 1,
      ...outcome,
      backend: backend.info,
      grid: space.grid,
      objective: stage.current.objective,
      volumeFraction: (stage.volume + kept) / domainCells,
      ...ledger.totals,
    },
  };
}
