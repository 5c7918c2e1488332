import type { Arena } from '../../backend/arena.ts';
import type { Backend, DeviceArray } from '../../backend/backend.ts';
import type { NodalVector } from '../../grid/model.ts';
import type { Load } from '../../solver/linear-operator.ts';
import type { State } from '../../solver/state.ts';
import type { Loading } from '../loading.ts';
import type { Gauge, Solve } from './gauge.ts';

/** Keeps the logarithm finite for a region that does not move. */
const LEAST_RATIO = 1e-6;

export interface Probe {
  /** Each node's share in the region's mean, on the system's grid. */
  readonly shares: NodalVector;
  /** The unit vector along which the region is expected to move. */
  readonly direction: readonly number[];
  /** Turns a displacement on the device into a ratio. */
  readonly scale: number;
}

/**
 * The length of a region's mean displacement. With l a unit load on the region, lᵀu ≤ √(C_f·C_l),
 * and the two are equal where the region is the loaded one. The smooth ratio is that bound: lowering
 * lᵀu itself breeds levers that hold the region still while all else gives way.
 */
export class DisplacementGauge implements Gauge {
  readonly state: State;
  private readonly backend: Backend;
  private readonly loading: Loading;
  private readonly unitLoad: Load;
  /** For each axis, the vector that takes that component of the mean. */
  private readonly means: readonly Load[];
  private readonly scalars: DeviceArray;
  private readonly scale: number;
  private compliances = [1, 1];

  constructor(arena: Arena, loading: Loading, { shares, direction, scale }: Probe) {
    const along = (vector: readonly number[]): Load => {
      const values = Float64Array.from(
        [...shares.values].flatMap((share) => vector.map((x) => share * x)),
      );
      return loading.system.load({ nodes: shares.nodes, values }, 1);
    };
    this.backend = arena.backend;
    this.loading = loading;
    this.state = loading.system.state();
    this.scale = scale;
    this.scalars = arena.allocate(direction.length);
    this.unitLoad = along(direction);
    this.means = direction.map((_, axis) => along(direction.map((_, k) => Number(k === axis))));
  }

  async measure(compliance: number, solve: Solve): Promise<number> {
    const own = Math.max(await solve(this.unitLoad, this.state), LEAST_RATIO ** 2);
    this.compliances = [compliance, own];
    return this.scale * Math.sqrt(compliance * own);
  }

  differentiate(weight: number, energies: DeviceArray): Promise<number> {
    const { loading, state, compliances } = this;
    loading.addCompliance(weight / 2 / compliances[0], energies);
    loading.system.addEnergies(state, state, weight / 2 / compliances[1], energies);
    return Promise.resolve(0);
  }

  async exact(): Promise<number> {
    const { scalars, means, loading } = this;
    const { operator, primitives } = loading.system;
    const { counts, variant } = operator;
    means.forEach((mean, axis) =>
      primitives.dot([operator.pack(mean), loading.state.x], counts.nodes, scalars, axis, variant),
    );
    const mean = new Float32Array(await this.backend.read(scalars, 0, means.length));
    return Math.max(this.scale * Math.hypot(...mean), LEAST_RATIO);
  }
}
