import { optimizeModel } from '../src/jobs.ts';
import { peakMemory } from '../src/memory.ts';
import type { ShapeFindings } from '../src/record.ts';
import type { Meter } from './meter.ts';
import { caseOf, shapesOf, type Case } from './problems.ts';

/** What one part of a run costs. */
export interface Cost {
  readonly seconds: number;
  /** On the device. */
  readonly peakBytes: number;
  /** The peak so far of a process that did little else. */
  readonly residentBytes?: number;
}

/** A search, the making of its shape, and that shape's analysis. */
export interface VerifiedRun extends Case {
  readonly grid: readonly number[];
  readonly search: Cost;
  readonly shaping: Cost;
  readonly analysis: Cost;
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
    const [started, held] = [performance.now(), meter.usage.bytesHeld];
    const outcome = await part();
    const seconds = (performance.now() - started) / 1000;
    return [
      outcome,
      { seconds, peakBytes: meter.usage.peakBytesHeld - held, residentBytes: resident?.() },
    ];
  };
  const { model, shapes } = await shapesOf(problem);
  const [{ design }, search] = await costOf(() => optimizeModel(meter, model, {}));
  const [boundary, shaping] = await costOf(() => shapes.boundaryOf(design));
  const [{ shape }, analysis] = await costOf(() => shapes.verify(meter, boundary));
  const estimatedBytes = peakMemory(model);
  return {
    ...problem,
    grid: model.grid.cells,
    search,
    shaping,
    analysis,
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
