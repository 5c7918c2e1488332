import type { Arena } from '../../backend/arena.ts';
import { strideOf, type Backend, type DeviceArray } from '../../backend/backend.ts';
import type { Load } from '../../solver/linear-operator.ts';
import type { State } from '../../solver/state.ts';
import type { System } from '../../solver/system.ts';
import type { Loading } from '../loading.ts';
import type { Emphasis } from './emphasis.ts';
import type { Gauge, Solve } from './gauge.ts';

/** p. A higher one follows the peak more closely, and leaves the gradient a shorter reach. */
const EXPONENT = 7;
/** Stress falls as this power of the stiffness. Below 1, thin material is no way round the limit. */
const RELIEF = 0.5 / 3;

/** A gauge of less weight than this gets no adjoint solve. */
const LEAST_WEIGHT = 1e-6;

/** What all load cases share on one level. */
export interface StressSetting {
  readonly emphasis: Emphasis;
  /** The stiffness of a solid cell. */
  readonly full: number;
  /** Turns a stress on the device into a ratio. */
  readonly scale: number;
}

/** The von Mises stress's p-norm, which stands for its peak. */
export class StressGauge implements Gauge {
  /** The adjoint. */
  readonly state: State;
  private readonly backend: Backend;
  private readonly system: System;
  private readonly loading: Loading;
  private readonly setting: StressSetting;
  private readonly scalars: DeviceArray;
  /** Powers are taken of the stress over this, so that they stay within f32. */
  private typical = 1;
  private sum = 1;

  constructor(arena: Arena, loading: Loading, setting: StressSetting) {
    this.backend = arena.backend;
    this.loading = loading;
    this.system = loading.system;
    this.state = loading.system.state();
    this.setting = setting;
    this.scalars = arena.allocate(1);
  }

  async measure(compliance: number): Promise<number> {
    const { primitives, operator } = this.system;
    this.typical = Math.sqrt(compliance / (operator.counts.cells * this.setting.full)) || 1;
    primitives.sum(this.raise().powers, operator.counts.cells, this.scalars, 0);
    const [sum] = new Float32Array(await this.backend.read(this.scalars));
    this.sum = Math.max(sum, 1e-30);
    return this.ratioOf(this.sum / operator.mesh.cells.reduce((a, b) => a * b));
  }

  /** K·λ = ∂log(ratio)/∂u, and then ∂log(ratio)/∂E = λᵀ(∂f/∂E − K₁u) + the relief's part. */
  async differentiate(weight: number, energies: DeviceArray, solve: Solve): Promise<number> {
    const { backend, loading, system, state: adjoint, scalars } = this;
    const { operator, primitives } = system;
    const { storage, mesh, counts, variant } = operator;
    if (weight < LEAST_WEIGHT) {
      backend.clear(adjoint.x);
      return 0;
    }
    const { nodes, cells, cellRanks } = mesh;
    const arrays = { ...storage, ...this.raise(), cellRanks, energies };
    const load: Load = (result) =>
      backend.run(
        'stress/load',
        counts.nodes,
        { ...arrays, nodes, cells, result, weight: 1 / this.sum },
        variant,
      );
    await solve(load, adjoint);
    backend.run('stress/relief', counts.cells, {
      ...arrays,
      weight: (-RELIEF * weight) / this.sum,
    });
    system.addEnergies(loading.state, adjoint, weight, energies);
    loading.addWork(adjoint, -weight, energies);
    // λᵀ(f − Ku) makes up for the state's error, to first order.
    operator.residual(operator.pack(loading.total), loading.state.x, storage.rhs);
    primitives.dot([storage.rhs, adjoint.x], counts.nodes, scalars, 0, variant);
    return weight * new Float32Array(await backend.read(scalars))[0];
  }

  async exact(): Promise<number> {
    const { counts, storage } = this.system.operator;
    const { weights, ratios } = this.setting.emphasis;
    const [list, raised] = await Promise.all(
      [storage.cellList, this.raise().powers].map((array) =>
        this.backend.read(array, 0, counts.cells),
      ),
    );
    const powers = new Float32Array(raised);
    return new Uint32Array(list).reduce((peak, cell, rank) => {
      const ratio = weights[cell] && this.ratioOf(powers[rank] / weights[cell]);
      ratios[cell] = Math.max(ratios[cell], ratio);
      return Math.max(peak, ratio);
    }, 0);
  }

  private ratioOf(power: number): number {
    return this.setting.scale * this.typical * power ** (1 / EXPONENT);
  }

  /** The arrays are shared between the load cases, so each use fills them anew. */
  private raise(): Record<'powers' | 'tensors', DeviceArray> {
    const { backend, setting } = this;
    const { operator } = this.system;
    const { storage, moduli, counts, variant } = operator;
    const [counted, powers] = [operator.cellValues('counted'), operator.cellValues('powers')];
    const tensors = operator.cellValues('tensors', variant.dimension * strideOf(variant));
    const packing = { list: storage.cellList, dense: setting.emphasis.device, packed: counted };
    backend.run('mesh/pack', counts.cells, packing);
    const numbers = {
      ...moduli,
      full: setting.full,
      scale: 1 / this.typical,
      relief: RELIEF,
      exponent: EXPONENT,
    };
    const args = { ...storage, ...numbers, x: this.loading.state.x, counted, powers, tensors };
    backend.run('stress/powers', counts.cells, args, variant);
    return { powers, tensors };
  }
}
