import { cellShape, countOf, indexOf, nodeShape } from '../grid/grid.ts';
import type { Grid } from '../grid/grid.ts';
import { forEachInBlock } from './block.ts';
import { facesOf, lowestCorner, type Face } from './contact.ts';
import type { Shape } from './shapes.ts';
import { snap } from './snap.ts';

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
  /** The boundary faces that surfaces and solids took, or with the reach 'faces' all members. */
  readonly faces: readonly Face[];
  /** The members that select nothing. */
  readonly misses: readonly Shape[];
}

/**
 * With 'touching', each solid that holds no cell takes the faces that it touches from outside. With
 * 'either', they do so only if the whole region selects nothing else. With 'faces', all members take
 * boundary faces alone.
 */
export type Reach = 'inside' | 'touching' | 'either' | 'faces';

const TOUCHED = 1;
const HELD = 2;

function indicesWith(bits: number, values: Uint8Array): Uint32Array {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] & bits) count++;
  const indices = new Uint32Array(count);
  for (let i = 0, found = 0; found < count; i++) if (values[i] & bits) indices[found++] = i;
  return indices;
}

/** From the lowest corner of a cell, a face, an edge or a point to each corner. */
export function cornerOffsets(flatAxes: readonly number[], grid: Grid): number[] {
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
  const faces: Face[] = [];
  const misses: Shape[] = [];
  let taken = 0;

  const takerOf = (flatAxes: readonly number[]): ((cell: number, corner: number) => boolean) => {
    const kind = 1 << flatAxes.reduce((bits, axis) => bits | (1 << axis), 0);
    const mark = flatAxes.length ? TOUCHED : HELD;
    const offsets = cornerOffsets(flatAxes, grid);
    return (cell, corner) => {
      taken++;
      marks[cell] |= mark;
      if (counted[corner] & kind) return false;
      counted[corner] |= kind;
      for (const offset of offsets) weights[corner + offset]++;
      return true;
    };
  };

  const faceTakers = grid.cells.map((_, axis) => takerOf([axis]));
  for (const shape of shapes) {
    const { planes, volume } = snap(shape, grid);
    const take = takerOf(shape.flatAxes);
    taken = 0;
    if (reach !== 'faces')
      volume.forEachCell(grid, (x, y, z) => {
        const cell = indexOf(cellCounts, x, y, z);
        if (!domain[cell]) return;
        take(cell, indexOf(nodeCounts, planes[0] ?? x, planes[1] ?? y, planes[2] ?? z));
      });
    if (taken === 0 && (shape.surfaceOf || reach === 'touching' || reach === 'faces')) {
      for (const face of facesOf(shape, grid, domain)) {
        if (faceTakers[face.axis](face.cell, lowestCorner(grid, face))) faces.push(face);
      }
    }
    if (taken === 0) misses.push(shape);
  }

  if (reach === 'either' && misses.length === shapes.length) {
    return select(shapes, grid, domain, 'touching');
  }
  const nodes = indicesWith(0xff, weights);
  return {
    cells: indicesWith(TOUCHED | HELD, marks),
    heldCells: indicesWith(HELD, marks),
    nodes,
    weights: new Uint8Array(nodes.length).map((_, i) => weights[nodes[i]]),
    faces,
    misses,
  };
}
