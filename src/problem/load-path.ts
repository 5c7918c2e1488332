import { cellShape, indexOf, nodeShape, positionOf, stridesOf } from '../grid/grid.ts';
import { forEachFaceNeighbour } from '../grid/pieces.ts';
import { forEachInBlock } from './block.ts';
import type { Lines } from './chords.ts';
import type { Layout } from './layout.ts';
import { LONGEST_CHORD, type Wall } from './walls.ts';

/** A wall matters if the cells misstate this share of a section that carries load. */
const LEAST_SHARE = 0.03;

/** Visits each cell that a node is a corner of. */
export function forEachCellAt({ grid }: Layout, node: number, visit: (cell: number) => void): void {
  const shape = cellShape(grid);
  const position = positionOf(nodeShape(grid), node);
  const start = position.map((index) => Math.max(index - 1, 0));
  const end = position.map((index, axis) => Math.min(index + 1, shape[axis]));
  forEachInBlock({ start, end }, (x, y, z) => visit(indexOf(shape, x, y, z)));
}

/** The domain's cells, and those that its thin walls pass through or by. */
function cellsNear(material: readonly Lines[], { grid, cells }: Layout): Uint8Array {
  const near = cells.slice();
  material.forEach((lines, axis) => {
    const stride = stridesOf(cellShape(grid))[axis];
    for (const [line, chords] of lines) {
      for (const [from, to] of chords.filter(([from, to]) => to - from <= LONGEST_CHORD)) {
        const end = Math.min(to + 0.5, grid.cells[axis]);
        for (let at = Math.max(Math.floor(from - 0.5), 0); at < end; at++)
          near[line + at * stride] = 1;
      }
    }
  });
  return near;
}

/**
 * The true part's sections between its supports and its loads. A section is all that lies at one
 * distance from the supports, measured through the material, so it follows a bent part.
 */
export class LoadPath {
  readonly #layout: Layout;
  /** In steps from the supports, from 1. It is 0 for a cell that no material leads to. */
  readonly #distances: Int32Array;
  /** The count of the domain's cells at each distance. */
  readonly #sections = [0];

  constructor(layout: Layout, material: readonly Lines[]) {
    const { grid, cells, fixed } = layout;
    const [shape, near] = [cellShape(grid), cellsNear(material, layout)];
    const distances = new Int32Array(cells.length);
    let front: number[] = [];
    const reach = (cell: number): void => {
      if (!near[cell] || distances[cell]) return;
      distances[cell] = this.#sections.length;
      front.push(cell);
    };
    fixed.forEach((held, node) => held && forEachCellAt(layout, node, reach));
    // A pin or a spring fixes no node.
    for (const { nodes } of layout.supports)
      nodes.forEach((node) => forEachCellAt(layout, node, reach));
    while (front.length > 0) {
      const last = front;
      this.#sections.push(last.filter((cell) => cells[cell]).length);
      front = [];
      for (const cell of last) forEachFaceNeighbour(shape, cell, reach);
    }
    this.#layout = layout;
    this.#distances = distances;
  }

  /** Whether material joins the cell to a support, if only by a wall that the cells lose. */
  reaches(cell: number): boolean {
    return this.#distances[cell] > 0;
  }

  /** How far from the supports a load is: the median over its cells, or over all of the domain's. */
  distanceOf(acted?: Uint32Array): number {
    const { cells } = this.#layout;
    const distances = acted
      ? Int32Array.from(acted, (cell) => this.#distances[cell])
      : this.#distances.filter((_, cell) => cells[cell]);
    return distances.sort()[distances.length >> 1];
  }

  /** The walls, up to `farthest`, in sections that the cells misstate. `errorOf` is in cells. */
  weighty(walls: readonly Wall[], errorOf: (wall: Wall) => number, farthest: number): Wall[] {
    const shape = cellShape(this.#layout.grid);
    const distances = walls.map(({ cell }) => {
      // A slot that stays open lies beside the material.
      let distance = this.#distances[cell];
      forEachFaceNeighbour(shape, cell, (next) => (distance ||= this.#distances[next]));
      return distance;
    });
    const errors = this.#sections.map(() => 0);
    walls.forEach((wall, i) => (errors[distances[i]] += errorOf(wall)));
    return walls.filter((_, i) => {
      const at = distances[i];
      return at > 0 && at <= farthest && errors[at] >= LEAST_SHARE * this.#sections[at];
    });
  }
}
