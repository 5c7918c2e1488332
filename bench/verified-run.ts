import { Arena } from '../src/backend/arena.ts';
import { resultFiles } from '../src/index.ts';
import { optimizeModel } from '../src/jobs.ts';
import { peakMemory } from '../src/memory.ts';
import type { ShapeFindings } from '../src/record.ts';
import { findModes } from '../src/verify/modes.ts';
import { solveUntilSettled } from '../src/verify/two-meshes.ts';
import type { Meter } from './meter.ts';
import { caseOf, shapesOf, type Case } from './problems.ts';

/** What one part of a run costs. */
export interface Cost {
  readonly seconds: number;
  /** On the device. */
  readonly peakBytes: number;
  readonly dispatches: number;
  readonly readBacks: number;
  /** The peak so far of a process that did little else. */
  readonly residentBytes?: number;
}

/** A search, the making of its shape, that shape's analysis, and the default files. */
export interface VerifiedRun extends Case {
  readonly grid: readonly number[];
  readonly search: Cost;
  readonly shaping: Cost;
  /** With the buckling factor, as in any run. */
  readonly analysis: Cost;
  readonly files: Cost;
  /** The buckling factor and three frequencies by themselves, once the static solve is made. */
  readonly modes: Cost;
  /** Of the eigen-solver on its finest mesh, for the frequencies and then for buckling. */
  readonly iterations: readonly number[];
  /** What `hewn check` says of the device's memory. */
  readonly estimatedBytes: number;
  readonly error: ShapeFindings['error'];
}

async function measureOnce(
  meter: Meter,
  problem: Case,
  resident?: () => number,
): Promise<VerifiedRun> {
  const costOf = async <T>(part: () => Promise<T>): Promise<[T, Cost]> => {
    meter.reset();
    const [started, before] = [performance.now(), { ...meter.usage }];
    const outcome = await part();
    const cost = {
      seconds: (performance.now() - started) / 1000,
      peakBytes: meter.usage.peakBytesHeld - before.bytesHeld,
      dispatches: meter.usage.dispatches - before.dispatches,
      readBacks: meter.usage.readBacks - before.readBacks,
      residentBytes: resident?.(),
    };
    return [outcome, cost];
  };
  const { problem: given, model, shapes } = await shapesOf(problem);
  const [found, search] = await costOf(() => optimizeModel(meter, model, {}));
  const [boundary, shaping] = await costOf(() => shapes.boundaryOf(found.design));
  const [verified, analysis] = await costOf(() => shapes.verify(meter, boundary));
  const { shape, surface, warnings } = verified;
  const fields = [...found.fields, ...(verified.modes ?? [])];
  const result = { ...found, record: { ...found.record, shape }, fields, surface, warnings };
  const [, files] = await costOf(() => resultFiles(result, { problem: given }));

  const arena = new Arena(meter);
  const subject = { conditions: { ...shapes.conditions, density: 1 }, boundary };
  const solved = await solveUntilSettled(arena, subject);
  const [{ named }, modes] = await costOf(() => findModes(arena, subject, solved));
  arena.release();
  const iterations = [...new Set(named.map(([, mode]) => mode.modes))].map(
    (each) => each.iterations,
  );
  const estimatedBytes = peakMemory(model);
  return {
    ...problem,
    grid: model.grid.cells,
    search,
    shaping,
    analysis,
    files,
    modes,
    iterations,
    estimatedBytes,
    error: shape.error,
  };
}

/** A run on a tiny grid comes first, and compiles the kernels. */
export async function measureVerified(
  meter: Meter,
  problem: Case,
  resident?: () => number,
): Promise<VerifiedRun> {
  const tiny = caseOf(problem.name, true);
  if (problem.resolution > tiny.resolution) await measureOnce(meter, tiny);
  return measureOnce(meter, problem, resident);
}
