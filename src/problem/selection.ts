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

/** It skips words of four zeros. The arrays are padded to whole words. */
function indicesWith(bits: number, values: Uint8Array): Uint32Array {
  const [words, mask] = [new Int32Array(values.buffer), Math.imul(bits, 0x01010101)];
  let count = 0;
  for (let word = 0; word < words.length; word++) if (words[word] & mask) count += 4;
  const indices = new Uint32Array(count);
  let found = 0;
  for (let word = 0; word < words.length; word++) {
    if (!(words[word] & mask)) continue;
    for (let i = 4 * word; i < 4 * word + 4; i++) if (values[i] & bits) indices[found++] = i;
  }
  return found < count ? indices.slice(0, found) : indices;
}

const bytesFor = (count: number): Uint8Array => new Uint8Array(4 * Math.ceil(count / 4));

/** Adds 1 at each corner of each cell, a stretch along x at a time. */
function countCorners(grid: Grid, cells: Uint32Array, weights: Uint8Array): void {
  const [[nx, ny], nodes, rows] = [cellShape(grid), nodeShape(grid), cornerOffsets([0], grid)];
  for (let i = 0, length; i < cells.length; i += length) {
    const [x, row] = [cells[i] % nx, Math.floor(cells[i] / nx)];
    for (length = 1; x + length < nx && cells[i + length] === cells[i] + length;) length++;
    for (const offset of rows) {
      const first = offset + indexOf(nodes, x, row % ny, Math.floor(row / ny));
      for (let node = first + 1; node < first + length; node++) weights[node] += 2;
      weights[first]++;
      weights[first + length]++;
    }
  }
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
  const marks = bytesFor(domain.length);
  const weights = bytesFor(countOf(nodeCounts));
  // At its lowest corner, a bit for each kind of flat element: 3 faces, 3 edges, a point.
  const counted = new Uint8Array(weights.length);
  const faces: Face[] = [];
  const misses: Shape[] = [];
  let [taken, isTouching] = [0, false];

  const takerOf = (flatAxes: readonly number[]): ((cell: number, corner: number) => boolean) => {
    const kind = 1 << flatAxes.reduce((bits, axis) => bits | (1 << axis), 0);
    const offsets = cornerOffsets(flatAxes, grid);
    return (cell, corner) => {
      taken++;
      isTouching = true;
      marks[cell] |= TOUCHED;
      if (counted[corner] & kind) return false;
      counted[corner] |= kind;
      for (const offset of offsets) weights[corner + offset]++;
      return true;
    };
  };

  const faceTakers = grid.cells.map((_, axis) => takerOf([axis]));
  for (const shape of shapes) {
    const { planes, volume } = snap(shape, grid);
    const take = shape.flatAxes.length > 0 && takerOf(shape.flatAxes);
    taken = 0;
    if (reach !== 'faces')
      volume.forEachCell(grid, (x, y, z) => {
        const cell = indexOf(cellCounts, x, y, z);
        if (!domain[cell]) return;
        if (take)
          return void take(
            cell,
            indexOf(nodeCounts, planes[0] ?? x, planes[1] ?? y, planes[2] ?? z),
          );
        taken++;
        marks[cell] |= HELD;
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
  const heldCells = indicesWith(HELD, marks);
  countCorners(grid, heldCells, weights);
  const nodes = indicesWith(0xff, weights);
  const atNodes = new Uint8Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) atNodes[i] = weights[nodes[i]];
  const cells = isTouching ? indicesWith(TOUCHED | HELD, marks) : heldCells;
  return { cells, heldCells, nodes, weights: atNodes, faces, misses };
}
