import type { Triangles } from './triangles.ts';

/** For each of `count` keys of three whole numbers, the first one that equals it. */
function firstEqual(count: number, keyOf: (index: number, part: number) => number): Int32Array {
  // A Map holds fewer keys than a mesh at the limit has corners.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * count + 1))).fill(-1);
  const differ = (a: number, b: number): boolean =>
    keyOf(a, 0) !== keyOf(b, 0) || keyOf(a, 1) !== keyOf(b, 1) || keyOf(a, 2) !== keyOf(b, 2);
  return new Int32Array(count).map((_, index) => {
    let slot = 0;
    for (let part = 0; part < 3; part++) {
      slot = Math.imul(slot ^ keyOf(index, part), 0x9e3779b1);
      slot ^= slot >>> 15;
    }
    slot &= slots.length - 1;
    while (slots[slot] >= 0 && differ(slots[slot], index)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = index;
    return slots[slot];
  });
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** Names each corner by the first one that rounds to the same multiples of `step`. */
export function weld(triangles: Triangles, step: number): Int32Array {
  return firstEqual(
    triangles.length / 3,
    (corner, axis) => Math.round((triangles[3 * corner + axis] - triangles[axis]) / step) | 0,
  );
}

/** For each triangle, the first one with the same vertices in any order. */
export function firstCopies(vertices: Int32Array): Int32Array {
  const sorted = vertices.slice();
  for (let first = 0; first < sorted.length; first += 3) sorted.subarray(first, first + 3).sort();
  return firstEqual(sorted.length / 3, (triangle, part) => sorted[3 * triangle + part]);
}

/** For the edge from each corner, the corner of the one other triangle on that edge, or else -1. */
export function partnersOf(
  vertices: Int32Array,
  isUsed: (triangle: number) => boolean,
): Int32Array {
  const edges = firstEqual(vertices.length, (corner, part) =>
    part === 2 ? 0 : Math[part ? 'max' : 'min'](vertices[corner], vertices[nextCorner(corner)]),
  );
  // With two corners on an edge, each is their sum less the other.
  const [counts, sums] = [new Int32Array(edges.length), new Int32Array(edges.length)];
  edges.forEach((edge, corner) => {
    if (!isUsed(Math.floor(corner / 3))) return;
    counts[edge]++;
    sums[edge] += corner;
  });
  return edges.map((edge, corner) => (counts[edge] === 2 ? sums[edge] - corner : -1));
}
