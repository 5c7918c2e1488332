// A cell's moments are the means of χ·ξᵃηᵇζᶜ over [−1, 1]^d, for powers up to 2, with χ its material.
// They stand at a + 4b + 12c, as the element kernels read them.

import type { Fragments } from './fragments.ts';

export const momentWords = (dimension: number): number => (dimension === 3 ? 36 : 12);

/** The moments of a cell that is all material. 2D takes the first layer. */
export const WHOLE = Float64Array.from({ length: 36 }, (_, at) =>
  [at % 4, (at >> 2) % 3, Math.floor(at / 12)].reduce(
    (mean, power) => mean * [1, 0, 1 / 3, 0][power],
    1,
  ),
);

/** Radon's rule for a triangle, exact to degree 5: two barycentric coordinates and a weight. */
const TRIANGLE_RULE = Float64Array.from([
  ...[1 / 3, 1 / 3, 9 / 40],
  ...[1, -1].flatMap((sign) => {
    const near = (6 + sign * Math.sqrt(15)) / 21;
    const weight = (155 + sign * Math.sqrt(15)) / 1200;
    return [near, near, weight, near, 1 - 2 * near, weight, 1 - 2 * near, near, weight];
  }),
]);
/** Gauss's rule for a segment, exact to degree 5: a share of its length and a weight. */
const LINE_RULE = Float64Array.of(
  ...[0.5 - Math.sqrt(0.15), 5 / 18, 0.5, 4 / 9, 0.5 + Math.sqrt(0.15), 5 / 18],
);
/** In cells. A triangle that looks smaller than this along x needs one point only. */
const TINY = 1e-7;

// The factors along each axis of the term that is being added.
const [X, Y, Z] = [0, 1, 2].map(() => new Float64Array(3));

function setPowers(factors: Float64Array, at: number): void {
  const xi = 2 * at - 1;
  factors[0] = 1;
  factors[1] = xi;
  factors[2] = xi * xi;
}

/** The integrals of the powers of ξ from `at` to the cell's upper face, times a weight. */
function setIntegrals(factors: Float64Array, at: number, weight: number): void {
  const xi = 2 * at - 1;
  factors[0] = (weight * (1 - xi)) / 2;
  factors[1] = (weight * (1 - xi * xi)) / 4;
  factors[2] = (weight * (1 - xi * xi * xi)) / 6;
}

function addProduct(sums: Float64Array, first: number, layers: number): void {
  const x0 = X[0];
  const x1 = X[1];
  const x2 = X[2];
  for (let c = 0, at = first; c < layers; c++) {
    for (let b = 0; b < 3; b++, at += 4) {
      const factor = Y[b] * Z[c];
      sums[at] += factor * x0;
      sums[at + 1] += factor * x1;
      sums[at + 2] += factor * x2;
    }
  }
}

function addSegment(p: Float32Array, a: number, sums: Float64Array, first: number): void {
  const [dx, dy] = [p[a + 3] - p[a], p[a + 4] - p[a + 1]];
  Z[0] = 1;
  for (let q = 0; q < LINE_RULE.length; q += 2) {
    setIntegrals(X, p[a] + LINE_RULE[q] * dx, -dy * LINE_RULE[q + 1]);
    setPowers(Y, p[a + 1] + LINE_RULE[q] * dy);
    addProduct(sums, first, 1);
  }
  for (let end = 0; end < 2; end++) {
    if (p[a + 3 * end] !== 0) continue;
    setIntegrals(X, 0, 1);
    setIntegrals(Y, p[a + 3 * end + 1], end ? -1 : 1);
    addProduct(sums, first, 1);
  }
}

/** An edge on the face x = 0 bounds the material of that face. */
function addFaceEdge(
  p: Float32Array,
  a: number,
  b: number,
  sums: Float64Array,
  first: number,
): void {
  const dy = p[b + 1] - p[a + 1];
  const dz = p[b + 2] - p[a + 2];
  setIntegrals(X, 0, 1);
  for (let q = 0; q < LINE_RULE.length; q += 2) {
    setIntegrals(Y, p[a + 1] + LINE_RULE[q] * dy, -dz * LINE_RULE[q + 1]);
    setPowers(Z, p[a + 2] + LINE_RULE[q] * dz);
    addProduct(sums, first, 3);
  }
  for (let end = 0; end < 2; end++) {
    const at = end ? b : a;
    if (p[at + 1] !== 0) continue;
    setIntegrals(Y, 0, 1);
    setIntegrals(Z, p[at + 2], end ? -1 : 1);
    addProduct(sums, first, 3);
  }
}

/**
 * Adds a fragment's part of the moments, by the divergence theorem. Each point of the surface stands
 * for the line from there to the cell's upper face along x. That leaves the lines from the material
 * of the face x = 0, which is found likewise along y, and from the edge x = y = 0, along z. The last
 * term is the caller's: the whole cell, if its low corner is material.
 */
export function addMoments(
  { starts, points: p }: Fragments,
  fragment: number,
  sums: Float64Array,
  first: number,
): void {
  const a = 3 * starts[fragment];
  const end = 3 * starts[fragment + 1];
  if (end - a === 6) return addSegment(p, a, sums, first);
  for (let b = a + 3, c = a + 6; c < end; b = c, c += 3) {
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const area = (uy * vz - uz * vy) / 2;
    const isTiny = Math.abs(area) < TINY;
    for (let q = 0; q < (isTiny ? 3 : TRIANGLE_RULE.length); q += 3) {
      const s = TRIANGLE_RULE[q];
      const t = TRIANGLE_RULE[q + 1];
      const weight = -area * (isTiny ? 1 : TRIANGLE_RULE[q + 2]);
      const xi = 2 * (p[a] + s * ux + t * vx) - 1;
      const eta = 2 * (p[a + 1] + s * uy + t * vy) - 1;
      const zeta = 2 * (p[a + 2] + s * uz + t * vz) - 1;
      // As `setIntegrals`, `setPowers` and `addProduct` would, but in registers.
      const x0 = (weight * (1 - xi)) / 2;
      const x1 = (weight * (1 - xi * xi)) / 4;
      const x2 = (weight * (1 - xi * xi * xi)) / 6;
      for (let at = first, z = 1; at < first + 36; at += 12, z *= zeta) {
        const once = eta * z;
        const twice = eta * eta * z;
        sums[at] += z * x0;
        sums[at + 1] += z * x1;
        sums[at + 2] += z * x2;
        sums[at + 4] += once * x0;
        sums[at + 5] += once * x1;
        sums[at + 6] += once * x2;
        sums[at + 8] += twice * x0;
        sums[at + 9] += twice * x1;
        sums[at + 10] += twice * x2;
      }
    }
  }
  for (let from = end - 3, to = a; to < end; from = to, to += 3) {
    if (p[from] === 0 && p[to] === 0) addFaceEdge(p, from, to, sums, first);
  }
}
