/** Writes y′(t) into `slope`. */
export type Derivative = (time: number, y: readonly number[], slope: number[]) => void;

/** Coefficients in the dense output of one component over one step. */
export const TERMS = 5;

const NODES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
/** The last row is the fifth-order solution, so the last slope is the next step's first. */
const STAGES = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
/** Fifth-order weights less fourth-order ones. */
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
/** The weights of s²(1 − s)², which lifts the cubic through the step's ends to fourth order. */
const BUBBLE = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];

/** The Runge–Kutta pair of orders 5 and 4, with its dense output. */
export class DormandPrince {
  y: number[];
  /** The end of the step last tried, and an estimate of its error. */
  next: number[];
  readonly error: number[];
  readonly #slopes: number[][];

  constructor(initial: readonly number[]) {
    this.y = [...initial];
    this.next = [...initial];
    this.error = [...initial];
    this.#slopes = NODES.map(() => [...initial]);
  }

  /** Call this at the start, and wherever the derivative jumps. */
  restart(derivative: Derivative, time: number): void {
    derivative(time, this.y, this.#slopes[0]);
  }

  attempt(derivative: Derivative, time: number, h: number): void {
    const { y, next, error } = this;
    for (let stage = 1; stage < NODES.length; stage++) {
      for (let i = 0; i < y.length; i++) next[i] = y[i] + h * this.#combine(STAGES[stage], i);
      derivative(time + NODES[stage] * h, next, this.#slopes[stage]);
    }
    for (let i = 0; i < y.length; i++) error[i] = h * this.#combine(ERROR, i);
  }

  /** Moves to the end of the step. Writes each component's coefficients of s⁰ … s⁴, s in [0, 1]. */
  accept(h: number, quartics: Float64Array, offset: number): void {
    const slopes = this.#slopes;
    for (let i = 0, at = offset; i < this.y.length; i++) {
      const change = h * this.#combine(STAGES[6], i);
      const first = h * slopes[0][i];
      const last = h * slopes[6][i];
      const bubble = h * this.#combine(BUBBLE, i);
      quartics[at++] = this.y[i];
      quartics[at++] = first;
      quartics[at++] = 3 * change - 2 * first - last + bubble;
      quartics[at++] = first + last - 2 * change - 2 * bubble;
      quartics[at++] = bubble;
    }
    [this.y, this.next] = [this.next, this.y];
    [slopes[0], slopes[6]] = [slopes[6], slopes[0]];
  }

  #combine(weights: readonly number[], component: number): number {
    let total = 0;
    for (let k = 0; k < weights.length; k++) total += weights[k] * this.#slopes[k][component];
    return total;
  }
}
