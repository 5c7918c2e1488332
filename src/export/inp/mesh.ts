import { cellShape, countOf, type Grid, indexOf, nodeShape, positionOf } from '../../grid/grid.ts';
import type { NodalVector } from '../../grid/model.ts';
import { pointAt } from '../../problem/block.ts';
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
    cells.forEach((isMeshed, cell) => {
      if (isMeshed) for (const node of this.#nodesOf(cell)) this.valences[node]++;
    });
    file.add('*NODE, NSET=NALL');
    this.valences.forEach((valence, node) => {
      if (valence === 0) return;
      file.add(`${node + 1}, ${pointAt(grid, positionOf(nodes, node)).map(real).join(', ')}`);
    });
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

  /** The corners of each cell that is not zero. */
  *cornersOf(cells: Uint8Array): Iterable<number[]> {
    for (let cell = 0; cell < cells.length; cell++) if (cells[cell]) yield this.#nodesOf(cell);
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
    fixed.forEach((bits, node) => {
      if (!bits || !this.valences[node]) return;
      const held = freedoms.filter((_, k) => bits & (1 << k));
      this.#file.add(...held.map((freedom) => `${node + 1}, ${freedom}, ${freedom}`));
    });
  }

  #nodesOf(cell: number): number[] {
    const first = indexOf(nodeShape(this.#grid), ...positionOf(cellShape(this.#grid), cell));
    return this.#offsets.map((offset) => first + offset);
  }
}
