import type { Boundary } from '../geometry/boundary.ts';
import type { Grid } from '../grid/grid.ts';

/**
 * In cells. Faces and edges of a part like to lie on grid planes. Shifted by these unrelated amounts,
 * no plane of the lattice holds a vertex, and no line of it meets an edge.
 */
const SHIFT = [0.7311e-4, 1.0773e-4, 1.3591e-4];

export interface Box {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

export function boxAround({ dimension, positions }: Boundary): Box {
  const [min, max] = [Infinity, -Infinity].map((far) => Array<number>(dimension).fill(far));
  for (let i = 0; i < positions.length; i++) {
    const axis = i % dimension;
    if (positions[i] < min[axis]) min[axis] = positions[i];
    if (positions[i] > max[axis]) max[axis] = positions[i];
  }
  return { min, max };
}

/** The grid that a shape within `boxes` is analysed on: `grid` with cells `2 ** halvings` times smaller. */
export function latticeOver(grid: Grid, boxes: readonly Box[], halvings: number): Grid {
  const min = grid.origin.map((_, axis) => Math.min(...boxes.map((box) => box.min[axis])));
  const max = grid.origin.map((_, axis) => Math.max(...boxes.map((box) => box.max[axis])));
  const cellSize = grid.cellSize / 2 ** halvings;
  // In steps of several cells, so that coarser levels have their planes on the grid's too.
  const step = 4 * Math.max(cellSize, grid.cellSize);
  const origin = grid.origin.map(
    (low, axis) =>
      low + step * Math.floor((min[axis] - low) / step - 0.01) - SHIFT[axis] * cellSize,
  );
  const cells = origin.map((low, axis) => Math.ceil((max[axis] - low) / cellSize) + 1);
  return { origin, cellSize, cells };
}

/** The lattice of half the spacing, from the same origin. */
export function halved({ origin, cellSize, cells }: Grid): Grid {
  return { origin, cellSize: cellSize / 2, cells: cells.map((count) => 2 * count) };
}

/** A boundary's vertices in cells from the lattice's origin, with three coordinates each. */
export function verticesOn({ origin, cellSize }: Grid, boundary: Boundary): Float64Array {
  const { dimension, positions } = boundary;
  const count = positions.length / dimension;
  const vertices = new Float64Array(3 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let axis = 0; axis < dimension; axis++) {
      vertices[3 * vertex + axis] =
        (positions[dimension * vertex + axis] - origin[axis]) / cellSize;
    }
  }
  return vertices;
}
