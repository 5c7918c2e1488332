// The tables of marching squares and cubes, derived from one rule: on each face, cut off every run of
// outside corners by itself. So two cubes agree on the face that they share, and inside nodes are
// joined across its diagonal. Bit k of a corner's number is its coordinate along axis k.

/** An edge of the cube: 3 × its higher corner + its axis. */
type Edge = number;

const edgeBetween = (a: number, b: number): Edge => 3 * (a | b) + Math.log2(a ^ b);

/** The corners of each face, anticlockwise seen from outside. */
const FACES = [0, 1, 2].flatMap((axis) => {
  const [w, u, v] = [0, 1, 2].map((k) => 1 << ((axis + k) % 3));
  return [
    [0, v, u + v, u],
    [w, w + u, w + u + v, w + v],
  ];
});

/** The segments on a face, each with the inside on its left. */
function segmentsOn(face: readonly number[], inside: number): [Edge, Edge][] {
  const at = (k: number): number => face[k % 4];
  const isInside = (k: number): boolean => ((inside >> at(k)) & 1) === 1;
  return [0, 1, 2, 3]
    .filter((last) => isInside(last) && !isInside(last + 1))
    .map((last) => {
      let next = last + 1;
      while (!isInside(next)) next++;
      return [edgeBetween(at(last), at(last + 1)), edgeBetween(at(next - 1), at(next))];
    });
}

/** The coordinate along an axis of an edge's middle. */
const middleOf = (edge: Edge, axis: number): number =>
  axis === edge % 3 ? 0.5 : ((edge / 3) >> axis) & 1;

/** How far a diagonal strays from the trilinear surface. One in a face could be the neighbour's too. */
function costOf(from: Edge, to: Edge, inside: number): number {
  const x = (middleOf(from, 0) + middleOf(to, 0)) / 2;
  const y = (middleOf(from, 1) + middleOf(to, 1)) / 2;
  const z = (middleOf(from, 2) + middleOf(to, 2)) / 2;
  if (x % 1 === 0 || y % 1 === 0 || z % 1 === 0) return Infinity;
  let value = -0.5;
  for (let corner = 0; corner < 8; corner++) {
    if (!((inside >> corner) & 1)) continue;
    value += (corner & 1 ? x : 1 - x) * (corner & 2 ? y : 1 - y) * (corner & 4 ? z : 1 - z);
  }
  const half = Math.hypot(x - middleOf(from, 0), y - middleOf(from, 1), z - middleOf(from, 2));
  return Math.abs(value) + 0.02 * half;
}

/** The cheapest triangles that fill a polygon, by the apex over the side that closes it. */
function fill(polygon: readonly Edge[], inside: number): { corners: Edge[]; cost: number } {
  if (polygon.length < 3) return { corners: [], cost: 0 };
  const [first, last] = [polygon[0], polygon[polygon.length - 1]];
  let best = { corners: [] as Edge[], cost: Infinity };
  for (let apex = 1; apex < polygon.length - 1; apex++) {
    const option = { corners: [first, polygon[apex], last], cost: 0 };
    for (const rest of [polygon.slice(0, apex + 1), polygon.slice(apex)]) {
      if (rest.length < 3) continue;
      const { corners, cost } = fill(rest, inside);
      option.corners.push(...corners);
      option.cost += cost + costOf(rest[0], rest[rest.length - 1], inside);
    }
    if (option.cost < best.cost - 1e-9) best = option;
  }
  return best;
}

function trianglesOf(inside: number): Edge[] {
  const before = new Map(FACES.flatMap((face) => segmentsOn(face, inside)));
  const corners: Edge[] = [];
  for (const [start] of before) {
    const polygon: Edge[] = [];
    for (let edge: Edge | undefined = start; edge !== undefined && before.has(edge);) {
      polygon.unshift(edge);
      const next = before.get(edge);
      before.delete(edge);
      edge = next;
    }
    corners.push(...fill(polygon, inside).corners);
  }
  return corners;
}

/** A cube's triangles, as the mirror image of those of its mirror image along the axes of `axes`' bits. */
function mirrored(inside: number, axes: number): Edge[] {
  let image = 0;
  for (let corner = 0; corner < 8; corner++) image |= ((inside >> corner) & 1) << (corner ^ axes);
  const corners = cubeCase(image, 0).map((edge) => {
    const high = Math.floor(edge / 3) ^ axes;
    return edgeBetween(high, high ^ (1 << (edge % 3)));
  });
  return (axes ^ (axes >> 1) ^ (axes >> 2)) & 1 ? corners.reverse() : corners;
}

const cubes = new Array<Edge[] | undefined>(8 * 256);

/**
 * For a set of inside corners, the edges on which the vertices of the triangles lie. Each octant of
 * the grid mirrors the first, so that a symmetric φ gets symmetric triangles.
 */
export function cubeCase(inside: number, octant: number): Edge[] {
  return (cubes[256 * octant + inside] ??= octant ? mirrored(inside, octant) : trianglesOf(inside));
}

/** The same for the segments of a square. */
export const SQUARE_CASES = Array.from({ length: 16 }, (_, inside) =>
  segmentsOn([0, 1, 3, 2], inside).flat(),
);
