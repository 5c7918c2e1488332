import type { Arena } from '../backend/arena.ts';
import { strideOf, type DeviceArray } from '../backend/backend.ts';
import type { GroundSpring } from '../grid/springs.ts';
import { sharesAt } from './spring-matrix.ts';
import type { System } from './system.ts';

/** Σ (v·u − offset)² over springs to ground. It has no cancellation, as uᵀSu has where a face slides. */
export class SpringEnergy {
  private readonly arena: Arena;
  private readonly system: System;
  private readonly count: number;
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
    this.count = springs.length;
    this.arrays = {
      corners: arena.upload(corners),
      vectors: arena.upload(vectors),
      squares: arena.allocate(springs.length),
    };
  }

  /** Puts the sum in `scalars[at]`. `offsets` has a number for each spring. */
  sum(x: DeviceArray, offsets: DeviceArray, scalars: DeviceArray, at: number): void {
    const { arrays, count, system } = this;
    const { mesh, variant } = system.operator;
    const args = { ...arrays, offsets, nodeRanks: mesh.nodeRanks, x };
    this.arena.backend.run('springs/stretch', count, args, variant);
    system.primitives.sum(arrays.squares, count, scalars, at);
  }
}
