import type { Layers } from './layers.ts';
import type { Need, Visit } from './need.ts';

/** In layers. How far a support looks for material that is newer than its guide. */
const SIGHT = 16;

/** A solid cell lies on the plate, on a solid cell, or on a short straight ledge from one that does. */
export class Overhang implements Need {
  private readonly layers: Layers;
  private readonly solid: Uint8Array;
  private costs: Float32Array;
  /** What each cell costs together with its cheapest support. */
  private readonly propped: Float32Array;

  constructor(layers: Layers, solid: Uint8Array) {
    this.layers = layers;
    this.solid = solid;
    this.costs = this.propped = new Float32Array(solid.length);
  }

  isMet(cell: number): boolean {
    const { solid, layers } = this;
    const height = layers.heights[cell];
    if (height === 0 || solid[cell - layers.up]) return true;
    let met = false;
    layers.forEachWay(cell, height, (step, most) => {
      for (let i = 1; i <= most && !met && solid[cell + i * step]; i++) {
        met = solid[cell + i * step - layers.up] === 1;
      }
    });
    return met;
  }

  remedy(cell: number, usable: Uint8Array, add: Visit): void {
    const { step, length } = this.cheapest(cell, usable, SIGHT);
    for (let i = 1; i <= length; i++) add(cell + i * step);
    add(cell + length * step - this.layers.up);
  }

  removed(cell: number, doubt: Visit): void {
    const { layers } = this;
    for (const rise of [0, 1]) {
      const start = cell + rise * layers.up;
      const height = layers.heights[cell] + rise;
      if (layers.heights[start] !== height) continue;
      doubt(start);
      layers.forEachWay(start, height, (step, most) => {
        for (let i = 1; i <= most; i++) doubt(start + i * step);
      });
    }
  }

  guide(costs: Float32Array, usable: Uint8Array): void {
    this.costs = costs;
    for (const cell of this.layers.order) {
      const lies = this.layers.heights[cell] === 0;
      const support = lies ? 0 : this.cheapest(cell, usable, 0).cost;
      // A usable cell that nothing can hold is a kept one, and is let off.
      this.propped[cell] = costs[cell] + (support < Infinity ? support : 0);
    }
  }

  private cheapest(
    cell: number,
    usable: Uint8Array,
    sight: number,
  ): { step: number; length: number; cost: number } {
    const { layers, solid, costs, propped } = this;
    const footing = (top: number): number => {
      const stride = top - cell - layers.up;
      let at = top - layers.up;
      if (!usable[at]) return Infinity;
      const planned = propped[at];
      // Each further layer leans as this one does.
      for (let i = 0, cost = 0; i <= sight && usable[at] && cost < planned; i++, at += stride) {
        if (solid[at]) return cost;
        cost += costs[at] + (top === cell ? 0 : costs[at]);
      }
      return solid[top - layers.up] ? 0 : planned;
    };
    const best = { step: 0, length: 0, cost: footing(cell) };
    if (best.cost === 0) return best;
    layers.forEachWay(cell, layers.heights[cell], (step, most) => {
      for (let length = 1, ledge = 0; length <= most && usable[cell + length * step]; length++) {
        const at = cell + length * step;
        ledge += solid[at] ? 0 : costs[at];
        const cost = ledge + footing(at);
        if (cost < best.cost) Object.assign(best, { step, length, cost });
      }
    });
    return best;
  }
}
