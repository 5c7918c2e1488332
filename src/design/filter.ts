import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import { cellShape, countOf, dimensionOf, type Grid } from '../grid/grid.ts';

/** The cone max(0, radius − |x|) summed over all axes but one, from its centre outward. */
function filterWeights(radius: number, dimension: number): Float32Array {
  const reach = Math.ceil(radius) - 1;
  const depth = dimension === 3 ? reach : 0;
  const weights = new Float32Array(reach + 1);
  for (let x = 0; x <= reach; x++) {
    for (let y = -reach; y <= reach; y++) {
      for (let z = -depth; z <= depth; z++) weights[x] += Math.max(radius - Math.hypot(x, y, z), 0);
    }
  }
  return weights.map((weight) => weight / weights[0]);
}

/**
 * A symmetric blur, one axis at a time. Across a flat face it acts as the cone filter of the same
 * radius does, at a cost that grows with the radius and not with its cube.
 */
export class Filter {
  private readonly backend: Backend;
  private readonly grid: Grid;
  private readonly weights: DeviceArray;
  private readonly reach: number;

  /** The radius is in cells. */
  constructor(arena: Arena, grid: Grid, radius: number) {
    const weights = filterWeights(radius, dimensionOf(grid));
    this.backend = arena.backend;
    this.grid = grid;
    this.weights = arena.upload(weights);
    this.reach = weights.length - 1;
  }

  /** Blurs what `produce` writes into `result`, with `scratch` for the passes between. */
  blur(produce: (field: DeviceArray) => void, result: DeviceArray, scratch: DeviceArray): void {
    const { weights, reach, grid } = this;
    let [source, target] = dimensionOf(grid) === 2 ? [result, scratch] : [scratch, result];
    let stride = 1;
    produce(source);
    for (const extent of grid.cells) {
      const args = { weights, reach, stride, extent, source, result: target };
      this.backend.run('design/blur', countOf(cellShape(grid)), args);
      [source, target] = [target, source];
      stride *= extent;
    }
  }
}
