import type { Backend } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Result, RunRecord } from '../record.ts';
import { Course } from './course.ts';
import { Ledger, type Listeners } from './ledger.ts';
import { makeOnePiece, meetVolume } from './pieces.ts';
import { countDomain, planRun, sharp, type Plan } from './plan.ts';
import { raceStarts } from './starts.ts';

type Ending = Pick<RunRecord, 'status' | 'instationarity'>;

const FINAL_TOLERANCE = 1e-3;

async function search(course: Course, plan: Plan, physics: Physics): Promise<Ending> {
  await raceStarts(course, plan, physics);
  const [next, ...later] = plan.finish;
  await course.begin(next);
  return course.descend(later);
}

/** Optimizes a design under its volume bound, and analyses the sharp result. */
export async function runDesign(
  backend: Backend,
  space: DesignSpace,
  physics: Physics,
  listeners: Listeners,
): Promise<Omit<Result, 'warnings'>> {
  const plan = planRun(space, physics);
  const polish = plan.finish[plan.finish.length - 1];
  const domainCells = countDomain(polish.level);
  const keptCells = polish.level.kept.reduce((sum, kept) => sum + kept, 0);
  const ledger = new Ledger(domainCells, listeners);
  const brief = { physics, ledger, domainCells, keptCells, limit: space.solidLimit - keptCells };
  const course = new Course(backend, brief, plan.levels, plan.relaxed[0]);
  try {
    const ending = await search(course, plan, physics).catch((error: unknown): Ending => {
      if (!ledger.canFinishAfter(error)) throw error;
      return { status: 'interrupted', instationarity: ledger.instationarity };
    });
    ledger.ignoreSignal();
    let design: Uint8Array;
    if (ending.status === 'interrupted') {
      course.enter(polish);
      design = await course.outline(Math.max(course.stage.volume, brief.limit));
    } else {
      design = await course.stage.download('design');
      makeOnePiece(polish.level, design);
      const slope = new Float32Array(await backend.read(course.stage.field.slope));
      if (!meetVolume(polish.level, design, slope, space.solidLimit)) {
        throw new HewnError(
          'input',
          'volumeFraction: at this resolution it is too little material to join the loads, the ' +
            'supports and the kept regions. Raise either.',
        );
      }
    }

    const { stage } = course;
    stage.field.regularize(sharp(physics));
    await stage.restart(design, FINAL_TOLERANCE);
    const fields = await stage.field.analysis.fields(design);
    const record: RunRecord = {
      formatVersion: 1,
      ...ending,
      backend: backend.info,
      grid: space.grid,
      objective: stage.current.objective,
      volumeFraction: (stage.volume + keptCells) / domainCells,
      ...ledger.totals,
    };
    return { record, design, fields };
  } finally {
    course.stage.arena.release();
  }
}
