import { extendBasis, project, ritzVectors, type Matrix } from './rayleigh-ritz.ts';

/** Two symmetric matrices B and K, of which K is positive definite, and the vectors that they act on. */
export interface Pencil<Vector> {
  create(): Vector;
  multiplyB(x: Vector, result: Vector): void;
  multiplyK(x: Vector, result: Vector): void;
  /** result ≈ K⁻¹·r, by a symmetric and positive definite map. */
  precondition(r: Vector, result: Vector): void;
  /** sum = keep·sum + weight·x */
  accumulate(keep: number, sum: Vector, weight: number, x: Vector): void;
  /** Starts on aᵀb, and gives its place in what the next `read` gives. */
  dot(a: Vector, b: Vector): number;
  read(): Promise<ArrayLike<number>>;
}

export interface EigenStopping {
  /** How many eigenvalues must converge. The rest of the block guards them. */
  readonly wanted: number;
  /** For a residual, in the norm of K⁻¹, over its eigenvalue. The latter's error is about its square. */
  readonly tolerance: number;
  /** An eigenvalue below this need only be shown to be so. */
  readonly floor: number;
  /** Nor need one converge that is below this share of the largest, or of a rival from elsewhere. */
  readonly relevant?: { readonly share: number; readonly rival: number };
  readonly signal?: AbortSignal;
}

export interface Eigenpairs<Vector> {
  /** From the largest down. */
  readonly values: readonly number[];
  /** Orthonormal under K. */
  readonly vectors: readonly Vector[];
  readonly iterations: number;
  /** How often the preconditioner was applied. */
  readonly cycles: number;
  /** If not, the values are only lower bounds. */
  readonly converged: boolean;
}

const MOST_ITERATIONS = 200;
/** Noise holds so little of each mode that its residual shows none. This many iterations bring one out. */
const LEAST_FOR_NONE = 15;
/** A value counts as below another if that is this many of its residuals away. */
const CLEARANCE = 3;
/**
 * A member in tension has negative eigenvalues, which may dwarf the wanted ones and slow them as
 * much. The space keeps the Ritz vectors of a few that are this many times as large, to be rid of them.
 */
const OUTLYING = 4;
const MOST_OUTLIERS = 8;

/** The span of the Ritz vectors X, their last steps P and their preconditioned residuals W. */
class SearchSpace<Vector> {
  basis: Vector[] = [];
  /** The basis's products under B and K. */
  private b: Matrix = [];
  private k: Matrix = [];
  private readonly pencil: Pencil<Vector>;
  private readonly floor: number;
  private readonly spare: Vector[] = [];
  private readonly bx: Vector;
  private readonly kx: Vector;
  private readonly pending: [i: number, j: number, b: number, k: number][] = [];

  constructor(pencil: Pencil<Vector>, floor: number) {
    this.floor = floor;
    this.pencil = pencil;
    [this.bx, this.kx] = [pencil.create(), pencil.create()];
  }

  valueOf(index: number): number {
    return this.b[index][index];
  }

  add(vector: Vector): void {
    this.measure(this.basis.push(vector) - 1, this.basis.length);
  }

  /** Adds w = T·r, with r = (B·x − μ·K·x)/scale. Gives the place of rᵀw, which is about ‖r‖². */
  addResidual(index: number, scale: number): number {
    const { pencil, bx, kx } = this;
    // Its products are at hand, and taking them anew keeps rounding from building up.
    this.measure(index, index + 1);
    pencil.accumulate(1 / scale, bx, -this.valueOf(index) / scale, kx);
    const w = this.spare.pop() ?? pencil.create();
    pencil.precondition(bx, w);
    const place = pencil.dot(bx, w);
    this.add(w);
    return place;
  }

  /** Takes the products that have been read, and keeps `count` Ritz vectors and the steps of some. */
  shrink(products: ArrayLike<number>, count: number, moving: readonly number[]): number {
    const { b, k, basis, pencil, floor } = this;
    for (const [i, j, ofB, ofK] of this.pending.splice(0)) {
      (b[i] ??= [])[j] = b[j][i] = products[ofB];
      (k[i] ??= [])[j] = k[j][i] = products[ofK];
    }
    const all = ritzVectors(b, k);
    const ritz = all.slice(0, count);
    const valueOf = (y: number[]): number => project(b, [y])[0][0];
    const outlying = -OUTLYING * Math.max(valueOf(ritz[0] ?? []), floor);
    const outliers = all
      .slice(count)
      .slice(-MOST_OUTLIERS)
      .filter((y) => valueOf(y) < outlying);
    const steps = moving.flatMap((i) => (i < ritz.length ? [[...ritz[i]].fill(0, 0, count)] : []));
    const columns = extendBasis(k, [...ritz, ...outliers], steps);
    [this.b, this.k] = [project(b, columns), project(k, columns)];
    this.basis = columns.map((weights) => {
      const sum = this.spare.pop() ?? pencil.create();
      weights.forEach((weight, i) => pencil.accumulate(Math.min(i, 1), sum, weight, basis[i]));
      return sum;
    });
    this.spare.push(...basis);
    return ritz.length;
  }

  /** Starts on the products of a vector with the first `count`. */
  private measure(index: number, count: number): void {
    const { pencil, basis, bx, kx } = this;
    pencil.multiplyB(basis[index], bx);
    pencil.multiplyK(basis[index], kx);
    for (let j = 0; j < count; j++)
      this.pending.push([index, j, pencil.dot(basis[j], bx), pencil.dot(basis[j], kx)]);
  }
}

/**
 * The largest μ with B·x = μ·K·x, by Knyazev's locally optimal block preconditioned conjugate
 * gradients. The block is as large as `start`, whose vectors it takes over. It keeps X and P
 * orthonormal, so a repeated eigenvalue needs no care, and each iteration reads back once.
 */
export async function lobpcg<Vector>(
  pencil: Pencil<Vector>,
  start: readonly Vector[],
  { wanted, tolerance, floor, relevant, signal }: EigenStopping,
): Promise<Eigenpairs<Vector>> {
  const space = new SearchSpace(pencil, floor);
  for (const vector of start) space.add(vector);
  let count = space.shrink(await pencil.read(), start.length, []);
  const valuesNow = (): number[] => Array.from({ length: count }, (_, i) => space.valueOf(i));
  // Each place in the block: its last residual, and its value then.
  const last = start.map(() => ({ residual: Infinity, value: -Infinity }));
  for (let iterations = 0, cycles = 0; ; iterations++) {
    const values = valuesNow();
    const least = Math.max(
      values[Math.min(wanted, count) - 1],
      floor,
      relevant ? relevant.share * Math.max(values[0], relevant.rival) : 0,
    );
    const active = [...values.keys()].filter((i) => {
      const { residual, value } = last[i];
      const gain = values[i] - value;
      if (i === 0 && values[i] < floor && iterations < LEAST_FOR_NONE) return true;
      if (values[i] + CLEARANCE * (residual + Math.abs(gain)) < least) return false;
      // A weak preconditioner understates the residual, but then the value still moves.
      const scale = Math.max(values[i], floor);
      return !(residual <= tolerance * scale && gain <= tolerance ** 2 * scale);
    });
    const isSound = count > 0 && values.every(Number.isFinite);
    if (active.length === 0 || iterations === MOST_ITERATIONS || !isSound) {
      const converged = active.length === 0 && isSound;
      return { values, vectors: space.basis.slice(0, count), iterations, cycles, converged };
    }
    cycles += active.length;
    const scales = active.map((i) => Math.max(Math.abs(values[i]), floor));
    const places = active.map((i, at) => space.addResidual(i, scales[at]));
    const products = await pencil.read();
    signal?.throwIfAborted();
    active.forEach((i, at) => {
      last[i] = {
        residual: scales[at] * Math.sqrt(Math.abs(products[places[at]])),
        value: values[i],
      };
    });
    count = space.shrink(products, count, active);
  }
}
