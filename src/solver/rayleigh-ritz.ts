// The small dense problem of an eigen-solver. A vector here holds the weights of a few long ones.

/** Symmetric, by rows. */
export type Matrix = number[][];

/** A vector is taken as dependent if orthogonalizing leaves less than this share of its square. */
const DEPENDENT = 1e-3;
const MOST_SWEEPS = 30;

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0);

export function identity(size: number): Matrix {
  return Array.from({ length: size }, (_, i) => Array<number>(size).fill(0).with(i, 1));
}

/** Qᵀ·A·Q, for the columns of Q. */
export function project(a: Matrix, columns: Matrix): Matrix {
  return columns.map((p) => {
    const image = a.map((row) => dot(row, p));
    return columns.map((q) => dot(q, image));
  });
}

/** Extends a basis that is orthonormal under `metric` by those candidates that are independent. */
export function extendBasis(metric: Matrix, basis: Matrix, candidates: Matrix): Matrix {
  const result = [...basis];
  for (const candidate of candidates) {
    const image = metric.map((row) => dot(row, candidate));
    const rest = [...candidate];
    for (const q of result) {
      const along = dot(q, image);
      q.forEach((value, i) => (rest[i] -= along * value));
    }
    const [[square]] = project(metric, [rest]);
    if (square > DEPENDENT * dot(candidate, image) && square > 0)
      result.push(rest.map((value) => value / Math.sqrt(square)));
  }
  return result;
}

/** The eigenvectors of a symmetric matrix by Jacobi's rotations, from the largest eigenvalue down. */
export function eigenvectorsOf(matrix: Matrix): Matrix {
  const a = matrix.map((row) => [...row]);
  const vectors = identity(a.length);
  for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false;
    for (let p = 0; p < a.length; p++) {
      for (let q = 0; q < p; q++) {
        if (Math.abs(a[p][q]) <= 1e-13 * (Math.abs(a[p][p]) + Math.abs(a[q][q]))) continue;
        const angle = Math.atan((2 * a[p][q]) / (a[p][p] - a[q][q])) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        for (const rows of [a, vectors]) {
          const [x, y] = [rows[p], rows[q]];
          for (let k = 0; k < x.length; k++) {
            const first = x[k];
            x[k] = c * first + s * y[k];
            y[k] = c * y[k] - s * first;
          }
        }
        for (const row of a) {
          const first = row[p];
          row[p] = c * first + s * row[q];
          row[q] = c * row[q] - s * first;
        }
        turned = true;
      }
    }
  }
  return [...a.keys()].sort((i, j) => a[j][j] - a[i][i]).map((i) => vectors[i]);
}

/** The y with B·y = μ·K·y from the largest μ down, orthonormal under K. */
export function ritzVectors(b: Matrix, k: Matrix): Matrix {
  const basis = extendBasis(k, [], identity(k.length));
  return eigenvectorsOf(project(b, basis)).map((z) =>
    k.map((_, i) => z.reduce((sum, weight, j) => sum + weight * basis[j][i], 0)),
  );
}
