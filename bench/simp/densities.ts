import { Cell, type DesignSpace } from '../../src/grid/model.ts';
import { ConeFilter } from './cone-filter.ts';

const MOVE_LIMIT = 0.2;
/** Relative. The rounded design meets the bound exactly. */
const VOLUME_TOLERANCE = 1e-4;
const MOST_TRIES = 60;

/** A tanh step through (0, 0), (½, ½) and (1, 1), which at β = 0 is the identity. */
function heaviside(beta: number): Record<'value' | 'slope', (rho: number) => number> {
  if (beta === 0) return { value: (rho) => rho, slope: () => 1 };
  const scale = 0.5 / Math.tanh(beta / 2);
  return {
    value: (rho) => 0.5 + scale * Math.tanh(beta * (rho - 0.5)),
    slope: (rho) => scale * beta * (1 - Math.tanh(beta * (rho - 0.5)) ** 2),
  };
}

/** Where a rising function crosses 0, by secants kept within a bracket. Its last call is there. */
function findRoot(excess: (t: number) => number, guess: number): number {
  let [low, high] = [-Infinity, Infinity];
  let [t, value] = [guess, excess(guess)];
  let slope = 1;
  for (let tries = 0; tries < MOST_TRIES && Math.abs(value) > VOLUME_TOLERANCE; tries++) {
    if (value < 0) low = t;
    else high = t;
    const secant = t - Math.sign(value) * Math.min(Math.abs(value / slope), 1);
    const next = secant > low && secant < high ? secant : (low + high) / 2;
    const nextValue = excess(next);
    [slope, t, value] = [(nextValue - value) / (next - t), next, nextValue];
  }
  return t;
}

/** SIMP's variables x on the host, and the physical densities H(filter(x)). */
export class Densities {
  private readonly space: DesignSpace;
  private readonly filter: ConeFilter;
  private x: Float64Array;
  private filtered: Float64Array;
  /** The last update's multiplier, from which the next one's search sets out. */
  private logScale = 0;

  constructor(space: DesignSpace) {
    const { grid, cells, filterRadius, solidLimit } = space;
    const domain = Float64Array.from(cells, (kind) => Number(kind !== Cell.outside));
    const share = solidLimit / domain.reduce((sum, inside) => sum + inside);
    this.space = space;
    this.filter = new ConeFilter(grid, filterRadius / grid.cellSize, domain);
    this.x = domain.map((inside, cell) => (cells[cell] === Cell.kept ? 1 : inside * share));
    this.filtered = this.filter.apply(this.x);
  }

  physical(beta: number): Float64Array {
    const { cells } = this.space;
    const { value } = heaviside(beta);
    const result = new Float64Array(cells.length);
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] === Cell.free) result[cell] = value(this.filtered[cell]);
      else result[cell] = Number(cells[cell] === Cell.kept);
    }
    return result;
  }

  /**
   * Optimality criteria: x ← x·√(−∂C/∂x / (λ·∂V/∂x)) within the move limit, with λ such that the
   * physical densities meet the bound. `benefit` is −∂C by the physical density.
   */
  update(benefit: Float64Array, beta: number): void {
    const { filter, x, space } = this;
    const { slope } = heaviside(beta);
    const isFree = (cell: number): boolean => space.cells[cell] === Cell.free;
    const chain = this.filtered.map((rho, cell) => (isFree(cell) ? slope(rho) : 0));
    const gain = filter.applyTransposed(chain.map((rate, cell) => rate * benefit[cell]));
    const cost = filter.applyTransposed(chain);
    const wanted = x.map((value, cell) => value * Math.sqrt(gain[cell] / cost[cell]) || 0);
    const unit = space.solidLimit / wanted.reduce((sum, value) => sum + value);
    // A sharp projection magnifies each move, and the design would swing from one solve to the next.
    const move = MOVE_LIMIT / Math.max(beta / 2, 1);
    this.x = x.slice();
    this.logScale = findRoot((logScale) => {
      const scale = unit * Math.exp(logScale);
      for (let cell = 0; cell < x.length; cell++) {
        if (!isFree(cell)) continue;
        const limited = Math.max(scale * wanted[cell], x[cell] - move);
        this.x[cell] = Math.min(limited, x[cell] + move, 1);
      }
      this.filtered = filter.apply(this.x);
      return this.physical(beta).reduce((sum, value) => sum + value) / space.solidLimit - 1;
    }, this.logScale);
  }

  /** The kept cells and the densest free ones, up to the volume bound. */
  rounded(): Uint8Array {
    const { cells, solidLimit } = this.space;
    const rank = this.filtered.map((rho, cell) => (cells[cell] === Cell.kept ? 2 : rho));
    const order = [...cells.keys()].filter((cell) => cells[cell] !== Cell.outside);
    order.sort((a, b) => rank[b] - rank[a]);
    const design = new Uint8Array(cells.length);
    for (const cell of order.slice(0, solidLimit)) design[cell] = 1;
    return design;
  }
}
