import type { Arena } from '../backend/arena.ts';
import { strideOf, type DeviceArray } from '../backend/backend.ts';
import type { NodalVector } from '../grid/model.ts';
import type { GroundSpring } from '../grid/springs.ts';
import { sharesAt } from './spring-matrix.ts';
import type { System } from './system.ts';

/** Σ (v·u − offset)² over springs to ground. It has no cancellation, as uᵀSu has where a face slides. */
export class SpringEnergy {
  private readonly arena: Arena;
  private readonly system: System;
  private readonly springs: readonly GroundSpring[];
  private readonly arrays: Record<'corners' | 'vectors' | 'squares', DeviceArray>;

  constructor(arena: Arena, system: System, springs: readonly GroundSpring[]) {
    const { mesh, variant } = system.operator;
    const [each, stride] = [2 ** variant.dimension, strideOf(variant)];
    const corners = new Uint32Array(each * springs.length);
    const vectors = new Float32Array(stride * corners.length);
    springs.forEach(({ position, vector }, i) => {
      sharesAt(mesh.nodes, position).forEach(([node, share], corner) => {
        corners[each * i + corner] = node;
        vector.forEach((part, k) => (vectors[stride * (each * i + corner) + k] = share * part));
      });
    });
    this.arena = arena;
    this.system = system;
    this.springs = springs;
    this.arrays = {
      corners: arena.upload(corners),
      vectors: arena.upload(vectors),
      squares: arena.allocate(springs.length),
    };
  }

  /** Σ offset·v: the load with which the springs pull on a part that is at rest. */
  pullOf(offsets: readonly number[]): NodalVector {
    const sums = new Map<number, number[]>();
    this.springs.forEach(({ position, vector }, i) => {
      for (const [node, share] of offsets[i]
        ? sharesAt(this.system.operator.mesh.nodes, position)
        : []) {
        sums.set(
          node,
          vector.map((part, k) => share * offsets[i] * part + (sums.get(node)?.[k] ?? 0)),
        );
      }
    });
    const nodes = Uint32Array.from(sums.keys()).sort();
    return { nodes, values: Float64Array.from([...nodes].flatMap((node) => sums.get(node) ?? [])) };
  }

  /** Puts the sum in `scalars[at]`. `offsets` has a number for each spring. */
  sum(x: DeviceArray, offsets: DeviceArray, scalars: DeviceArray, at: number): void {
    const [{ arrays, system }, count] = [this, this.springs.length];
    const { mesh, variant } = system.operator;
    const args = { ...arrays, offsets, nodeRanks: mesh.nodeRanks, x };
    this.arena.backend.run('springs/stretch', count, args, variant);
    system.primitives.sum(arrays.squares, count, scalars, at);
  }
}
