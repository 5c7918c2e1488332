import { cellShape, countOf, indexOf, positionOf, type Grid, type Triple } from '../grid/grid.ts';
import type { Rules } from '../grid/model.ts';

/** The whole cells that a member size takes. */
export function cellsAcross(memberCells = 1): number {
  return Math.ceil(memberCells - 1e-6);
}

/**
 * The cells of the thinnest member. It is a disc across an extrusion, and in a print its lower half
 * is a cylinder, since a ball cannot stand on the plate. It is placed by its box's low corner.
 */
export class Ball {
  /** From the corner to each cell. */
  readonly offsets: Int32Array;
  private readonly shape: Triple;
  private readonly box: Triple;
  /** The offsets as runs, each from its first to beyond its last. */
  private readonly runs: [number, number][] = [];

  constructor(grid: Grid, { memberCells, extrude, overhang }: Rules) {
    const across = cellsAcross(memberCells);
    const side = (axis: number): number =>
      axis < grid.cells.length && axis !== extrude ? across : 1;
    this.shape = cellShape(grid);
    this.box = [side(0), side(1), side(2)];
    const offsets: number[] = [];
    for (let index = 0; index < countOf(this.box); index++) {
      const position = positionOf(this.box, index);
      const fromCentre = position.map((at, axis) => {
        const distance = at - (this.box[axis] - 1) / 2;
        return axis === overhang?.axis ? Math.max(overhang.sign * distance, 0) : distance;
      });
      if (Math.hypot(...fromCentre) <= across / 2) offsets.push(indexOf(this.shape, ...position));
    }
    this.offsets = Int32Array.from(offsets);
    for (const offset of offsets) {
      const last = this.runs.at(-1);
      if (last?.[1] === offset) last[1]++;
      else this.runs.push([offset, offset + 1]);
    }
  }

  /** For each corner, the ball's cells that are not in the set, or −1 if it leaves the grid. */
  gapsIn(set: Uint8Array): Int32Array {
    const { shape, box } = this;
    const sums = runningSums(set);
    const gaps = new Int32Array(set.length).fill(-1);
    for (let z = 0; z + box[2] <= shape[2]; z++) {
      for (let y = 0; y + box[1] <= shape[1]; y++) {
        const first = indexOf(shape, 0, y, z);
        const end = first + Math.max(shape[0] - box[0] + 1, 0);
        gaps.fill(this.offsets.length, first, end);
        for (const [from, to] of this.runs) {
          for (let at = first; at < end; at++) gaps[at] -= sums[at + to] - sums[at + from];
        }
      }
    }
    return gaps;
  }

  /** For each cell, how many balls without a gap it lies in. */
  coverBy(gaps: Int32Array): Int32Array {
    const sums = runningSums(gaps.map((count) => Number(count === 0)));
    const cover = new Int32Array(gaps.length);
    for (const [from, to] of this.runs) {
      for (let cell = from; cell < cover.length; cell++) {
        cover[cell] += sums[cell - from + 1] - sums[Math.max(cell - to + 1, 0)];
      }
    }
    return cover;
  }
}

function runningSums(values: Uint8Array | Int32Array): Int32Array {
  const sums = new Int32Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}
