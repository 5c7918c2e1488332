import type { Arena } from '../backend/arena.ts';
import type { FilteredDesign } from './filtered-design.ts';

const BISECTIONS = 13;
/** The multiplier is sought within this many doublings of its scale. */
const RANGE = 8;

/** Gives a function that writes the optimality-criteria update of grey densities to the trial. */
export function relaxedStep(
  arena: Arena,
  field: FilteredDesign,
): (limit: number, move: number) => void {
  const { backend } = arena;
  const bracket = arena.allocate(2);
  return (limit, moveLimit) => {
    const { design, trial, slope, free, count, analysis } = field;
    const [volumes] = field.scratch;
    const update = (): void =>
      backend.run('design/relax', count, {
        design,
        trial,
        slope,
        free,
        bracket,
        volumes,
        moveLimit,
      });
    // The value is a logarithm, so slopes are of the order of 1 / volume.
    backend.run('primitives/fill', 1, { result: bracket, value: Math.log2(limit) / 2 });
    for (let halving = 1; halving <= BISECTIONS; halving++) {
      update();
      analysis.system.primitives.sum(volumes, count, bracket, 1);
      backend.run('design/bisect', 1, { bracket, limit, stride: RANGE / 2 ** halving });
    }
    update();
  };
}
