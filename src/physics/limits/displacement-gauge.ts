import type { Arena } from '../../backend/arena.ts';
import type { Backend, DeviceArray } from '../../backend/backend.ts';
import type { NodalVector } from '../../grid/model.ts';
import type { Load } from '../../solver/operator.ts';
import type { State } from '../../solver/state.ts';
import type { System } from '../../solver/system.ts';
import type { Gauge } from './gauge.ts';

/** Keeps the logarithm finite for a region that does not move. */
const LEAST_RATIO = 1e-6;

/** The length of a region's mean displacement. */
export class DisplacementGauge implements Gauge {
  private readonly backend: Backend;
  private readonly system: System;
  private readonly state: State;
  /** For each axis, the vector l with which lᵀu is that component of the ratio. */
  private readonly probes: readonly Load[];
  private readonly scalars: DeviceArray;
  private readonly scale: number;
  private mean: number[] = [];

  /** `shares` belongs to the system's grid, and `scale` turns the state into a ratio. */
  constructor(arena: Arena, system: System, state: State, shares: NodalVector, scale: number) {
    const { components } = system.operator.variant;
    this.backend = arena.backend;
    this.system = system;
    this.state = state;
    this.scale = scale;
    this.scalars = arena.allocate(components);
    this.probes = Array.from({ length: components }, (_, axis) => {
      const values = new Float64Array(components * shares.nodes.length);
      shares.values.forEach((share, i) => (values[components * i + axis] = share));
      return system.load({ nodes: shares.nodes, values }, 1);
    });
  }

  async measure(): Promise<number> {
    const { scalars, probes, state } = this;
    const { operator, primitives } = this.system;
    const { counts, variant } = operator;
    probes.forEach((probe, axis) =>
      primitives.dot([operator.pack(probe), state.x], counts.nodes, scalars, axis, variant),
    );
    this.mean = [...new Float32Array(await this.backend.read(scalars, 0, probes.length))];
    return this.ratio;
  }

  differentiate(weight: number, load: DeviceArray): void {
    const { operator } = this.system;
    const rate = weight * (this.scale / this.ratio) ** 2;
    this.probes.forEach((probe, axis) =>
      operator.add(rate * this.mean[axis], operator.pack(probe), load),
    );
  }

  exact(): Promise<number> {
    return Promise.resolve(this.ratio);
  }

  private get ratio(): number {
    return Math.hypot(this.scale * Math.hypot(...this.mean), LEAST_RATIO);
  }
}
