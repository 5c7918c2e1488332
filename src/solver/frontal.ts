/** A symmetric and positive definite matrix, as a sum over the elements of a flat mesh. */
export interface ElementMatrices {
  /** Each element's cell along x and y. */
  readonly cells: readonly [Uint32Array, Uint32Array];
  /** Four nodes for each element. */
  readonly corners: Uint32Array;
  /** How many elements each node has. */
  readonly degrees: Uint32Array;
  readonly components: number;
  /** By rows, with a corner's components side by side. */
  matrixOf(element: number): Float64Array;
}

/** What a patch of elements leaves on its border, and how many of each node's elements it has. */
interface Remainder {
  readonly nodes: ArrayLike<number>;
  readonly seen?: readonly number[];
  /** Its lower triangle starts at row and column `skipped` of a matrix of this `size`. */
  readonly matrix: Float64Array;
  readonly size: number;
  readonly skipped: number;
}

/** Some columns of the Cholesky factor, by rows. The unknowns that they eliminate come first. */
interface Front {
  readonly unknowns: Uint32Array;
  readonly width: number;
  readonly panel: Float64Array;
}

const MOST_IN_LEAF = 8;
/** Of the diagonal. It keeps the matrix definite where a loose piece leaves a motion free. */
const LEAST_PIVOT = 1e-14;

/** Factors the first `width` columns in place, and leaves the Schur complement in the rest. */
function eliminate(a: Float64Array, size: number, width: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0, row = size * i; j <= i; j++) {
      const other = size * j;
      let sum = a[row + j];
      for (let k = 0, end = Math.min(j, width); k < end; k++) sum -= a[row + k] * a[other + k];
      if (j >= width) a[row + j] = sum;
      else if (j < i) a[row + j] = sum / a[other + j];
      else a[row + j] = Math.sqrt(Math.max(sum, LEAST_PIVOT * a[row + j]));
    }
  }
}

/** Cholesky's factorization by nested dissection, in f64 on the host: the multifrontal method. */
export class FrontalSolver {
  private readonly mesh: ElementMatrices;
  private readonly fronts: Front[] = [];
  private readonly places: Uint32Array;
  private readonly values: Float64Array;

  constructor(mesh: ElementMatrices) {
    this.mesh = mesh;
    this.places = new Uint32Array(mesh.degrees.length);
    this.dissect([...mesh.cells[0].keys()]);
    this.values = new Float64Array(mesh.components * mesh.degrees.length);
  }

  /** Replaces b by A⁻¹·b. */
  solve(b: Float64Array): void {
    const { fronts, values } = this;
    for (const { unknowns, width, panel } of fronts) {
      for (let i = 0; i < unknowns.length; i++) {
        let sum = b[unknowns[i]];
        for (let k = 0, end = Math.min(i, width); k < end; k++)
          sum -= panel[width * i + k] * values[k];
        b[unknowns[i]] = values[i] = i < width ? sum / panel[width * i + i] : sum;
      }
    }
    for (let at = fronts.length - 1; at >= 0; at--) {
      const { unknowns, width, panel } = fronts[at];
      for (let i = 0; i < unknowns.length; i++) values[i] = b[unknowns[i]];
      for (let i = unknowns.length - 1; i >= 0; i--) {
        const value = i < width ? (b[unknowns[i]] = values[i] / panel[width * i + i]) : values[i];
        for (let k = 0, end = Math.min(i, width); k < end; k++)
          values[k] -= panel[width * i + k] * value;
      }
    }
  }

  private dissect(elements: number[]): Remainder {
    const { mesh } = this;
    const [x, y] = mesh.cells.map((along) => {
      let [low, high] = [Infinity, 0];
      for (const element of elements) {
        low = Math.min(low, along[element]);
        high = Math.max(high, along[element]);
      }
      return { along, length: high - low, middle: (low + high) / 2 };
    });
    const { along, length, middle } = x.length > y.length ? x : y;
    if (elements.length > MOST_IN_LEAF && length > 0) {
      const half = (isLow: boolean): number[] =>
        elements.filter((e) => along[e] < middle === isLow);
      return this.merge([this.dissect(half(true)), this.dissect(half(false))]);
    }
    return this.merge(
      elements.map((element) => ({
        nodes: mesh.corners.subarray(4 * element, 4 * element + 4),
        matrix: mesh.matrixOf(element),
        size: 4 * mesh.components,
        skipped: 0,
      })),
    );
  }

  /** Sums remainders, and eliminates the nodes that no other element has. */
  private merge(parts: readonly Remainder[]): Remainder {
    const { places, mesh } = this;
    const { components: c, degrees } = mesh;
    const counts = new Map<number, number>();
    for (const { nodes, seen } of parts) {
      for (let i = 0; i < nodes.length; i++)
        counts.set(nodes[i], (counts.get(nodes[i]) ?? 0) + (seen?.[i] ?? 1));
    }
    const [inner, border, seen]: number[][] = [[], [], []];
    for (const [node, count] of counts) {
      (count === degrees[node] ? inner : border).push(node);
      if (count < degrees[node]) seen.push(count);
    }
    const [size, width] = [c * counts.size, c * inner.length];
    const [matrix, unknowns] = [new Float64Array(size * size), new Uint32Array(size)];
    [...inner, ...border].forEach((node, place) => {
      places[node] = place;
      for (let k = 0; k < c; k++) unknowns[c * place + k] = c * node + k;
    });
    for (const part of parts) {
      const rows: number[] = [];
      for (let i = 0; i < c * part.nodes.length; i++) {
        const row = (rows[i] = c * places[part.nodes[Math.floor(i / c)]] + (i % c));
        const from = (part.size + 1) * part.skipped + part.size * i;
        for (let j = 0; j <= i; j++)
          matrix[size * Math.max(row, rows[j]) + Math.min(row, rows[j])] += part.matrix[from + j];
      }
    }
    eliminate(matrix, size, width);
    const panel = new Float64Array(size * width);
    for (let i = 0; i < size; i++)
      for (let k = 0; k < width; k++) panel[width * i + k] = matrix[size * i + k];
    this.fronts.push({ unknowns, width, panel });
    return { nodes: border, seen, matrix, size, skipped: width };
  }
}
