import type { Layers } from './layers.ts';

/** Of the norms that stand for the least and the greatest. */
const POWER = 30;

/**
 * What a printer would make of grey densities x, after Langelaar: layer by layer
 * y = min(x, max of the y that can hold it), both smoothed. With u = yᴾ, 1/u = 1/xᴾ + 1/Σ u_below.
 */
export class PrintFilter {
  readonly printed: Float64Array;
  private readonly layers: Layers;
  private readonly wanted: Float64Array;
  private readonly powers: Float64Array;
  /** Σ u_below, or Infinity for a cell that needs nothing below. */
  private readonly supports: Float64Array;

  constructor(layers: Layers, wanted: Float64Array, waived: Uint8Array) {
    const zeros = (): Float64Array => new Float64Array(wanted.length);
    this.layers = layers;
    this.wanted = wanted;
    [this.printed, this.powers, this.supports] = [zeros(), zeros(), zeros()];
    for (const cell of layers.order) {
      let support = layers.heights[cell] === 0 || waived[cell] ? Infinity : 0;
      if (support === 0) this.forEachBelow(cell, (below) => (support += this.powers[below]));
      this.supports[cell] = support;
      this.powers[cell] = 1 / (wanted[cell] ** -POWER + 1 / support);
      this.printed[cell] = this.powers[cell] ** (1 / POWER);
    }
  }

  /** Turns a derivative by y into that by x. */
  pullBack(derivative: Float64Array): Float64Array {
    const { layers, wanted, printed, powers, supports } = this;
    // By ln y, in which each cell's shares sum to 1.
    const flow = derivative.map((value, cell) => value * printed[cell]);
    const result = new Float64Array(flow.length);
    for (let i = layers.order.length - 1; i >= 0; i--) {
      const cell = layers.order[i];
      if (powers[cell] === 0) continue;
      result[cell] = (flow[cell] * (printed[cell] / wanted[cell]) ** POWER) / wanted[cell];
      if (supports[cell] === Infinity) continue;
      const passed = (flow[cell] * powers[cell]) / supports[cell];
      this.forEachBelow(
        cell,
        (below) => (flow[below] += passed * (powers[below] / supports[cell])),
      );
    }
    return result;
  }

  private forEachBelow(cell: number, visit: (below: number) => void): void {
    const { layers } = this;
    visit(cell - layers.up);
    layers.forEachWay(cell, layers.heights[cell], (step, most) => {
      for (let i = 1; i <= most; i++) visit(cell + i * step - layers.up);
    });
  }
}
