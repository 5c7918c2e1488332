import { cellShape, countOf, indexOf, nodeShape } from '../grid/grid.ts';
import type { Grid } from '../grid/grid.ts';
import { forEachInBlock, inCells, ON_SURFACE } from './block.ts';
import { forEachTouchedFace } from './contact.ts';
import { boxShape } from './shapes.ts';
import type { Shape } from './shapes.ts';

/** What a region takes of the domain. */
export interface Selection {
  /** The cells that it holds, or that touch its faces, edges and points. Ascending. */
  readonly cells: Uint32Array;
  /** Those of the cells that lie in a member with volume. */
  readonly heldCells: Uint32Array;
  /** Ascending. */
  readonly nodes: Uint32Array;
  /** For each of the nodes, how many selected cells, faces, edges or points have it as a corner. */
  readonly weights: Uint8Array;
  /** The members that select nothing. */
  readonly misses: readonly Shape[];
}

/** With 'touching', a solid that holds no cell takes the faces that it touches from outside. */
export type Reach = 'inside' | 'touching';

const TOUCHED = 1;
const HELD = 2;

function indicesWith(bits: number, values: Uint8Array): Uint32Array {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] & bits) count++;
  const indices = new Uint32Array(count);
  for (let i = 0, found = 0; found < count; i++) if (values[i] & bits) indices[found++] = i;
  return indices;
}

/** Halfway between two planes it takes the even one, whatever the rounding of the units. */
function nearestPlane(position: number): number {
  const isHalfway = Math.abs(position - Math.floor(position) - 0.5) < ON_SURFACE;
  return isHalfway ? 2 * Math.round(position / 2) : Math.round(position);
}

/** For each axis the plane of nodes that a flat box snaps to, and the cells on both sides of it. */
function snap(shape: Shape, grid: Grid): { planes: (number | undefined)[]; volume: Shape } {
  const planes: (number | undefined)[] = [undefined, undefined, undefined];
  const min = [...shape.min];
  const max = [...shape.max];
  for (const axis of shape.flatAxes) {
    const plane = nearestPlane(inCells(grid, axis, min[axis]));
    planes[axis] = plane;
    min[axis] = grid.origin[axis] + grid.cellSize * (plane - 1);
    max[axis] = grid.origin[axis] + grid.cellSize * (plane + 1);
  }
  return { planes, volume: shape.flatAxes.length ? boxShape(shape.path, { min, max }) : shape };
}

/** From the lowest corner of a cell, a face, an edge or a point to each corner. */
function cornerOffsets(flatAxes: readonly number[], grid: Grid): number[] {
  const end = [0, 1, 2].map((k) => (k < grid.cells.length && !flatAxes.includes(k) ? 2 : 1));
  const offsets: number[] = [];
  forEachInBlock({ start: [0, 0, 0], end }, (x, y, z) => {
    offsets.push(indexOf(nodeShape(grid), x, y, z));
  });
  return offsets;
}

/** Selects the union of the shapes among the cells that are non-zero in `domain`. */
export function select(
  shapes: readonly Shape[],
  grid: Grid,
  domain: Uint8Array,
  reach: Reach,
): Selection {
  const cellCounts = cellShape(grid);
  const nodeCounts = nodeShape(grid);
  const marks = new Uint8Array(domain.length);
  const weights = new Uint8Array(countOf(nodeCounts));
  // At its lowest corner, a bit for each of the 8 kinds of element: a cell, 3 faces, 3 edges, a point.
  const counted = new Uint8Array(weights.length);
  const misses: Shape[] = [];
  let taken = 0;

  const takerOf = (flatAxes: readonly number[]): ((cell: number, corner: number) => void) => {
    const kind = 1 << flatAxes.reduce((bits, axis) => bits | (1 << axis), 0);
    const mark = flatAxes.length ? TOUCHED : HELD;
    const offsets = cornerOffsets(flatAxes, grid);
    return (cell, corner) => {
      taken++;
      marks[cell] |= mark;
      if (counted[corner] & kind) return;
      counted[corner] |= kind;
      for (const offset of offsets) weights[corner + offset]++;
    };
  };

  for (const shape of shapes) {
    const { planes, volume } = snap(shape, grid);
    const take = takerOf(shape.flatAxes);
    taken = 0;
    volume.forEachCell(grid, (x, y, z) => {
      const cell = indexOf(cellCounts, x, y, z);
      if (!domain[cell]) return;
      take(cell, indexOf(nodeCounts, planes[0] ?? x, planes[1] ?? y, planes[2] ?? z));
    });
    if (taken === 0 && reach === 'touching' && shape.flatAxes.length === 0) {
      for (const axis of grid.cells.keys()) {
        forEachTouchedFace(shape, grid, domain, axis, takerOf([axis]));
      }
    }
    if (taken === 0) misses.push(shape);
  }

  const nodes = indicesWith(0xff, weights);
  return {
    cells: indicesWith(TOUCHED | HELD, marks),
    heldCells: indicesWith(HELD, marks),
    nodes,
    weights: new Uint8Array(nodes.length).map((_, i) => weights[nodes[i]]),
    misses,
  };
}
