import { cellShape, countOf, type Grid, indexOf, nodeShape } from '../../grid/grid.ts';
import type { NodalVector } from '../../grid/model.ts';
import type { TextFile } from '../text-file.ts';
import { real } from './fields.ts';

/** Anticlockwise round the bottom, then round the top. */
export const CORNERS = [0, 1].flatMap((z) => [0, 1, 1, 0].map((x, i) => [x, i >> 1, z]));

/** Some cells of a grid as elements. A node's number in the file is its index in the grid plus 1. */
export class DeckMesh {
  readonly #file: TextFile;
  readonly #grid: Grid;
  readonly #offsets: number[];
  /** For each node, how many elements meet at it. */
  readonly valences: Uint8Array;
  #elements = 0;
  #nodes: number;

  /** Writes the nodes of the cells that are not zero, as the set NALL. */
  constructor(file: TextFile, grid: Grid, cells: Uint8Array) {
    const nodes = nodeShape(grid);
    this.#file = file;
    this.#grid = grid;
    this.#nodes = countOf(nodes);
    const corners = CORNERS.slice(0, 2 ** grid.cells.length);
    this.#offsets = corners.map(([x, y, z]) => indexOf(nodes, x, y, z));
    this.valences = new Uint8Array(countOf(nodes));
    this.#forEachCell(cells, (first) => {
      for (const offset of this.#offsets) this.valences[first + offset]++;
    });
    file.add('*NODE, NSET=NALL');
    const [xs, ys, zs] = nodes.map((length, axis) =>
      Array.from({ length }, (_, at) =>
        axis < grid.cells.length ? `, ${real(grid.origin[axis] + grid.cellSize * at)}` : '',
      ),
    );
    for (let row = 0, node = 0; row < ys.length * zs.length; row++) {
      const rest = ys[row % ys.length] + zs[Math.floor(row / ys.length)];
      for (let x = 0; x < xs.length; x++, node++) {
        if (this.valences[node])
          file
            .appendCount(node + 1)
            .append(xs[x])
            .append(rest)
            .append('\n');
      }
    }
  }

  /** Writes further nodes, at positions in cells, and gives the index of the first. */
  addNodes(set: string, positions: readonly (readonly number[])[]): number {
    this.#file.add(`*NODE, NSET=${set}`);
    const { origin, cellSize } = this.#grid;
    for (const position of positions) {
      const point = position.map((at, axis) => (origin.at(axis) ?? 0) + cellSize * at);
      this.#file.add(`${++this.#nodes}, ${point.map(real).join(', ')}`);
    }
    return this.#nodes - positions.length;
  }

  addElements(type: string, set: string, elements: Iterable<readonly number[]>): void {
    this.#file.add(`*ELEMENT, TYPE=${type}, ELSET=${set}`);
    for (const nodes of elements) {
      this.#file.add(`${++this.#elements}, ${nodes.map((node) => node + 1).join(', ')}`);
    }
  }

  /** An element for each cell that is not zero. */
  addCells(type: string, set: string, cells: Uint8Array): void {
    const file = this.#file;
    file.add(`*ELEMENT, TYPE=${type}, ELSET=${set}`);
    this.#forEachCell(cells, (first) => {
      file.appendCount(++this.#elements);
      for (const offset of this.#offsets) file.append(', ').appendCount(first + offset + 1);
      file.append('\n');
    });
  }

  /** The entries of a vector that are not zero and lie on the mesh, with components from 0. */
  *entriesOf({
    nodes,
    values,
  }: NodalVector): Iterable<[node: number, component: number, value: number]> {
    const components = values.length / nodes.length;
    for (const [i, value] of values.entries()) {
      const node = nodes[Math.floor(i / components)];
      if (value !== 0 && this.valences[node]) yield [node, i % components, value];
    }
  }

  /** Holds component k of a node, which is degree of freedom `freedoms[k]`, where bit k is set. */
  addBoundary(fixed: Uint8Array, freedoms: readonly number[]): void {
    this.#file.add('*BOUNDARY');
    for (let node = 0; node < fixed.length; node++) {
      if (!fixed[node] || !this.valences[node]) continue;
      for (const [k, freedom] of freedoms.entries())
        if (fixed[node] & (1 << k)) this.#file.add(`${node + 1}, ${freedom}, ${freedom}`);
    }
  }

  /** Visits the lowest node of each cell that is not zero. */
  #forEachCell(cells: Uint8Array, visit: (node: number) => void): void {
    const [[nx, ny], nodes] = [cellShape(this.#grid), nodeShape(this.#grid)];
    for (let row = 0, cell = 0; cell < cells.length; row++) {
      const first = indexOf(nodes, 0, row % ny, Math.floor(row / ny));
      for (let x = 0; x < nx; x++) if (cells[cell++]) visit(first + x);
    }
  }
}
