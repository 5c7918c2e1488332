import { strideOf } from '../backend/backend.ts';
import { momentWords } from '../cut/moments.ts';
import { stiffnessMoments, type Stiffness, type Terms } from './stiffness.ts';

/** Of the diagonal. It keeps the matrix definite where a loose piece leaves a motion free. */
const SHIFT = 1e-7;

/**
 * For two corners and two axes, the weights by which the moments give the mean of χ·∂ₖNₐ·∂ₗN_b.
 * Along an axis a shape function is (1 ± ξ)/2, and its derivative ±1.
 */
function gradientProducts(dimension: number): Float64Array {
  const [corners, words] = [2 ** dimension, momentWords(dimension)];
  const table = new Float64Array((corners * dimension) ** 2 * words);
  const factor = (index: number, axis: number): number[] => {
    const sign = (Math.floor(index / dimension) >> axis) & 1 ? 1 : -1;
    return index % dimension === axis ? [sign, 0] : [0.5, sign / 2];
  };
  for (let pair = 0; pair < table.length / words; pair++) {
    const [x, y, z = [1]] = Array.from({ length: dimension }, (_, axis) => {
      const [p, q] = [Math.floor(pair / (corners * dimension)), pair % (corners * dimension)].map(
        (index) => factor(index, axis),
      );
      return [p[0] * q[0], p[0] * q[1] + p[1] * q[0], p[1] * q[1], 0];
    });
    for (let at = 0; at < words; at++) {
      table[words * pair + at] = x[at % 4] * y[(at >> 2) % 3] * z[Math.floor(at / 12)];
    }
  }
  return table;
}

const tables: Float64Array[] = [];

/** The whole matrix, by rows. */
function assemble({ mesh, springs, components, moduli, scale }: Terms): Float64Array {
  const { dimension: d, count, corners, kinds } = mesh;
  const [each, words, size] = [2 ** d, momentWords(d), components * mesh.nodeCount];
  const table = (tables[d] ??= gradientProducts(d));
  const moments = stiffnessMoments(mesh);
  const matrix = new Float64Array(size * size);
  const means = new Float64Array((each * d) ** 2);
  const mean = (a: number, k: number, b: number, l: number): number =>
    means[(a * d + k) * each * d + b * d + l];
  for (let element = 0; element < count; element++) {
    for (let pair = 0; pair < means.length; pair++) {
      let sum = 0;
      for (let at = 0; at < words; at++)
        sum += table[words * pair + at] * moments[words * kinds[element] + at];
      means[pair] = scale * sum;
    }
    for (let entry = 0; entry < each * each; entry++) {
      const [a, b] = [entry >> d, entry % each];
      const first = components * (size * corners[each * element + a] + corners[each * element + b]);
      let trace = 0;
      for (let k = 0; k < d; k++) trace += mean(a, k, b, k);
      for (let i = 0; i < components; i++) {
        for (let k = 0; k < components; k++) {
          const elastic =
            moduli.lame * mean(a, i, b, k) +
            moduli.shear * (mean(a, k, b, i) + (i === k ? trace : 0));
          matrix[first + size * i + k] +=
            (components === 1 ? trace : elastic) + springs.entry(element, a, i, b, k);
        }
      }
    }
  }
  return matrix;
}

/** Replaces the lower triangle of A by L, with A = L·Lᵀ. */
function factorize(a: Float64Array, n: number): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[n * i + j];
      for (let k = 0; k < j; k++) sum -= a[n * i + k] * a[n * j + k];
      const shift = SHIFT * a[n * i + i];
      a[n * i + j] = j < i ? sum / a[n * j + j] : Math.sqrt(Math.max(sum + shift, shift));
    }
  }
}

/**
 * L⁻¹ and its transpose, as matrices over a vector's `words`. Their product is the inverse of the
 * matrix, and unlike the inverse itself it stays definite when it is rounded to f32.
 */
export function inverseFactors({
  terms,
  words,
  couplings,
}: Stiffness): [Float32Array, Float32Array] {
  const { components, mesh } = terms;
  const n = components * mesh.nodeCount;
  const lower = assemble(terms);
  for (const coupling of couplings) {
    const { nodes } = coupling;
    coupling.forEachEntry(
      (a, i, b, k, value) =>
        (lower[n * (components * nodes[a] + i) + components * nodes[b] + k] += value),
    );
  }
  factorize(lower, n);
  const places = Uint32Array.from(
    { length: n },
    (_, i) => Math.floor(i / components) * strideOf(terms) + (i % components),
  );
  const [forward, backward] = [0, 1].map(() => new Float32Array(words * words));
  const column = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      let sum = +(i === j);
      for (let k = j; k < i; k++) sum -= lower[n * i + k] * column[k];
      column[i] = sum / lower[n * i + i];
      forward[words * places[i] + places[j]] = backward[words * places[j] + places[i]] = column[i];
    }
  }
  return [forward, backward];
}
