import type { Backend } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import { countDomain, countKept } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Result, RunRecord } from '../record.ts';
import type { Outcome } from '../trust-region/descend.ts';
import { Course } from './course.ts';
import { fillHinges } from './hinges.ts';
import { Ledger, type Listeners } from './ledger.ts';
import { fillPinholes, makeOnePiece } from './pieces.ts';
import { planRun, sharp, type Plan } from './plan.ts';
import type { Stage } from './stage.ts';
import { raceStarts } from './starts.ts';
import { meetVolume } from './volume.ts';

/** In F, which is a logarithm: a ten-thousandth of the objective. */
const EPSILON = 1e-4;
/** In cells. */
const PINHOLE = 4;
const FINAL_TOLERANCE = 1e-3;

async function search(course: Course, plan: Plan): Promise<Outcome> {
  await raceStarts(course, plan);
  const [next, ...later] = plan.finish;
  await course.begin(next);
  return course.descend(later);
}

/** The design as one piece that meets the volume bound exactly. */
async function finished(stage: Stage, space: DesignSpace, physics: Physics): Promise<Uint8Array> {
  const { level, slope } = stage.field;
  const design = await stage.download();
  makeOnePiece(level, design);
  fillPinholes(level, design, PINHOLE);
  if (physics.flexes) fillHinges(level, design);
  if (space.volumePrice) return design;
  const slopes = new Float32Array(await stage.arena.backend.read(slope));
  if (meetVolume(level, design, slopes, space.solidLimit, physics.flexes)) return design;
  throw new HewnError(
    'input',
    'volumeFraction: at this resolution it is too little material to join the loads, the ' +
      'supports and the kept regions. Raise either.',
  );
}

/** Optimizes a design under a bound or a price on its volume, and analyses the sharp result. */
export async function runDesign(
  backend: Backend,
  space: DesignSpace,
  physics: Physics,
  listeners: Listeners,
): Promise<Omit<Result, 'warnings'>> {
  const plan = planRun(space, physics);
  const polish = plan.finish[plan.finish.length - 1];
  const domainCells = countDomain(polish.level);
  const keptCells = countKept(polish.level);
  const ledger = new Ledger(domainCells, listeners);
  const { grid, volumePrice, epsilon = EPSILON } = space;
  const cellPrice = (volumePrice ?? 0) * grid.cellSize ** grid.cells.length;
  const limit = space.solidLimit - keptCells;
  const brief = { physics, ledger, domainCells, keptCells, limit, cellPrice, epsilon };
  const course = new Course(backend, brief, plan.levels, plan.relaxedStarts[0][0]);
  try {
    const ending = await ledger.unlessInterrupted(search(course, plan));
    let design: Uint8Array;
    if (ending.status === 'interrupted') {
      course.enter(polish);
      design = await course.outline(course.stage.volume);
    } else {
      design = await finished(course.stage, space, physics);
    }

    const { stage } = course;
    stage.field.regularize(sharp(physics));
    await stage.restart(design, FINAL_TOLERANCE);
    const fields = await stage.field.analysis.fields(design);
    const record: RunRecord = {
      formatVersion: 1,
      ...ending,
      backend: backend.info,
      grid,
      epsilon,
      ...(volumePrice && { volumePrice, cost: stage.current.cost }),
      objective: stage.current.objective,
      volumeFraction: (stage.volume + keptCells) / domainCells,
      ...ledger.totals,
    };
    return { record, design, fields };
  } finally {
    course.stage.arena.release();
  }
}
