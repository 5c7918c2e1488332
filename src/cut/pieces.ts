import { measureFragment, type Fragments } from './fragments.ts';

const measured = new Float64Array(6);

/** Whether a point in a fragment's plane, whose normal is in `measured`, lies within it. */
function holds({ starts, points: p }: Fragments, fragment: number, at: readonly number[]): boolean {
  const [first, end] = [3 * starts[fragment], 3 * starts[fragment + 1]];
  const [x, y, z] = at;
  if (end - first === 6) {
    return (p[first] - x) * (p[first + 3] - x) + (p[first + 1] - y) * (p[first + 4] - y) <= 0;
  }
  for (let a = end - 3, b = first; b < end; a = b, b += 3) {
    const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const [vx, vy, vz] = [x - p[a], y - p[a + 1], z - p[a + 2]];
    const turn =
      measured[0] * (uy * vz - uz * vy) +
      measured[1] * (uz * vx - ux * vz) +
      measured[2] * (ux * vy - uy * vx);
    if (turn < 0) return false;
  }
  return true;
}

/** Fragments that hang together within a cell. They part it in two: a material side and a void one. */
class Patch {
  readonly members: number[] = [];
  /** The centroid of the largest member. */
  point: number[] = [];
  private largest = -1;
  private area = -1;

  add(fragments: Fragments, fragment: number): void {
    const area = measureFragment(fragments, fragment, measured);
    this.members.push(fragment);
    if (area <= this.area) return;
    [this.area, this.largest] = [area, fragment];
    this.point = [measured[3], measured[4], measured[5]];
  }

  /** Whether a point is on the material side: the way from there to the patch first leaves it. */
  hasOnMaterialSide(fragments: Fragments, from: readonly number[]): boolean {
    const way = this.point.map((to, axis) => to - from[axis]);
    let [nearest, leaves] = [Infinity, false];
    for (const fragment of this.members) {
      measureFragment(fragments, fragment, measured);
      let [rate, gap] = [0, 0];
      for (let axis = 0; axis < 3; axis++) {
        rate += measured[axis] * way[axis];
        gap += measured[axis] * (measured[3 + axis] - from[axis]);
      }
      const share = fragment === this.largest ? 1 : gap / rate;
      if (!(share > 0 && share < nearest)) continue;
      const at = way.map((step, axis) => from[axis] + share * step);
      if (fragment === this.largest || holds(fragments, fragment, at)) {
        [nearest, leaves] = [share, rate > 0];
      }
    }
    return leaves;
  }
}

/** Finds the connected pieces of material in one cell after another. */
export class PieceFinder {
  /** For each of the last cell's fragments, the piece that it bounds. */
  pieces = new Uint32Array(64);
  private readonly fragments: Fragments;
  private readonly bits: Int32Array;
  /** A hash table of the cell's points: the point, and the place of a fragment that has it. */
  private table = new Int32Array(8 * 64 * 4);

  constructor(fragments: Fragments) {
    const { buffer, byteOffset, length } = fragments.points;
    this.fragments = fragments;
    this.bits = new Int32Array(buffer, byteOffset, length);
  }

  /** Labels the fragments `order[from]` up to `order[to]`, and gives the number of pieces. */
  find(order: Uint32Array, from: number, to: number): number {
    const count = to - from;
    if (count > this.pieces.length) {
      this.pieces = new Uint32Array(2 * count);
      this.table = new Int32Array(128 * count);
    }
    this.pieces[0] = 0;
    if (count === 1 || this.labelPatches(order, from, count) === 1) return 1;

    const { fragments, pieces } = this;
    const patches: Patch[] = [];
    for (let i = 0; i < count; i++)
      (patches[pieces[i]] ??= new Patch()).add(fragments, order[from + i]);
    // Two patches bound the same piece if they are on the same side of every patch.
    const sides = patches.map((patch) =>
      patches
        .map((other) => +(other === patch || other.hasOnMaterialSide(fragments, patch.point)))
        .join(''),
    );
    const distinct = [...new Set(sides)];
    for (let i = 0; i < count; i++) pieces[i] = distinct.indexOf(sides[pieces[i]]);
    return distinct.length;
  }

  /** Joins fragments that share a point. */
  private labelPatches(order: Uint32Array, from: number, count: number): number {
    const { bits, table, pieces: parents } = this;
    const { starts } = this.fragments;
    const shift = Math.clz32(10 * count - 1);
    const mask = 2 ** (32 - shift) - 1;
    table.fill(-1, 0, 2 * (mask + 1));
    for (let i = 0; i < count; i++) {
      const fragment = order[from + i];
      parents[i] = i;
      for (let at = 3 * starts[fragment]; at < 3 * starts[fragment + 1]; at += 3) {
        const mixed =
          bits[at] ^ Math.imul(bits[at + 1], 0x2c1b3c6d) ^ Math.imul(bits[at + 2], 0x297a2d39);
        let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> shift;
        for (let other; (other = table[2 * slot]) >= 0; slot = (slot + 1) & mask) {
          if (
            bits[other] === bits[at] &&
            bits[other + 1] === bits[at + 1] &&
            bits[other + 2] === bits[at + 2]
          )
            break;
        }
        if (table[2 * slot] < 0) {
          table[2 * slot] = at;
          table[2 * slot + 1] = i;
          continue;
        }
        let a = i;
        let b = table[2 * slot + 1];
        while (parents[a] !== a) a = parents[a];
        while (parents[b] !== b) b = parents[b];
        parents[Math.max(a, b)] = Math.min(a, b);
      }
    }
    let patches = 0;
    for (let i = 0; i < count; i++) parents[i] = parents[i] === i ? patches++ : parents[parents[i]];
    return patches;
  }
}
