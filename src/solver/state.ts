import type { Arena } from '../backend/arena.ts';
import { strideOf, type Backend, type DeviceArray } from '../backend/backend.ts';
import { countOf } from '../grid/grid.ts';
import type { Operator } from './operator.ts';

/**
 * One solution in two forms. The working one is packed, and each solve overwrites it. The stored
 * one lies on the dense nodes: it belongs to the accepted design, and every solve starts from it.
 */
export class State {
  /** The stored solution. */
  readonly dense: DeviceArray;
  private readonly backend: Backend;
  private readonly operator: Operator;
  private readonly name: string;
  private readonly known: DeviceArray;

  constructor(arena: Arena, operator: Operator, name: string) {
    const nodes = countOf(operator.mesh.nodes);
    this.backend = arena.backend;
    this.operator = operator;
    this.name = name;
    this.dense = arena.allocate(nodes * strideOf(operator.variant));
    this.known = arena.allocate(nodes);
  }

  get x(): DeviceArray {
    return this.operator.vector(this.name);
  }

  /** The arrays of the stored solution. */
  get stored(): DeviceArray[] {
    return [this.dense, this.known];
  }

  guess(): void {
    const { dense, known, x } = this;
    const { mesh, storage, counts, variant } = this.operator;
    const args = { ...storage, nodes: mesh.nodes, dense, known, x };
    this.backend.run('state/guess', counts.nodes, args, variant);
  }

  /** Makes the next solve start from zero. */
  forget(): void {
    this.backend.clear(this.dense);
    this.backend.clear(this.known);
  }

  store(): void {
    const { dense, known, x } = this;
    const { mesh, variant } = this.operator;
    const args = { nodeRanks: mesh.nodeRanks, dense, known, x };
    this.backend.run('state/store', countOf(mesh.nodes), args, variant);
  }

  /** Takes the stored solution of the next coarser level. */
  interpolate(parent: State): void {
    const { mesh, variant } = this.operator;
    const args = {
      coarse: parent.dense,
      coarseKnown: parent.known,
      coarseNodes: parent.operator.mesh.nodes,
      dense: this.dense,
      known: this.known,
      fineNodes: mesh.nodes,
    };
    this.backend.run('state/refine', countOf(mesh.nodes), args, variant);
  }

  /** The stored solution times `scale`, without padding, and zero where it was not solved for. */
  async download(scale: number): Promise<Float32Array> {
    const [dense, known] = await Promise.all(
      [this.dense, this.known].map((array) => this.backend.read(array)),
    );
    const { mesh, variant } = this.operator;
    const [padded, solved] = [new Float32Array(dense), new Uint32Array(known)];
    const [stride, components] = [strideOf(variant), variant.components];
    const values = new Float32Array(countOf(mesh.nodes) * components);
    for (let node = 0; node < values.length / components; node++) {
      for (let k = 0; solved[node] && k < components; k++) {
        values[node * components + k] = scale * padded[node * stride + k];
      }
    }
    return values;
  }
}
