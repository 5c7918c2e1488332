import { Vector3 } from 'three';
import type { Triple } from './grid.ts';

export function unit(axis: number): Vector3 {
  return new Vector3().setComponent(axis, 1);
}

const axesOf = (bits: number): number[] => [0, 1, 2].filter((axis) => bits & (1 << axis));

/**
 * What a set of fixed nodes leaves of the rigid motions u(p) = t + ω × p. The first node a held
 * along axis k sets t_k, and each further one p asks ω · ((p − a) × e_k) = 0. Node positions are
 * integers, so the rank of these conditions is found without a tolerance.
 */
export class Restraint {
  readonly anchors: (Vector3 | undefined)[] = [];
  /** Independent conditions on ω. In 2D the body cannot turn out of its plane, and a scalar not at all. */
  readonly conditions: Vector3[];
  private readonly components: number;

  /** `components` is that of the state: 1 for a temperature, else the dimension. */
  constructor(components: number) {
    this.components = components;
    this.conditions = components === 3 ? [] : [0, 1, 2].slice(0, 4 - components).map(unit);
  }

  get complete(): boolean {
    return this.conditions.length === 3 && this.anchors.filter(Boolean).length === this.components;
  }

  /** Whether holding a node along the axes whose bits are set would stop a motion that is left. */
  needs(node: Triple, bits: number): boolean {
    return axesOf(bits).some((axis) => !this.anchors[axis] || this.newCondition(node, axis));
  }

  hold(node: Triple, bits: number): void {
    for (const axis of axesOf(bits)) {
      this.anchors[axis] ??= new Vector3(...node);
      const condition = this.newCondition(node, axis);
      if (condition) this.conditions.push(condition);
    }
  }

  private newCondition(node: Triple, axis: number): Vector3 | undefined {
    const [anchor, [a, b, c]] = [this.anchors[axis], this.conditions];
    if (c || !anchor) return undefined;
    const condition = new Vector3(...node).sub(anchor).cross(unit(axis));
    const isNew = b
      ? a.clone().cross(b).dot(condition) !== 0
      : (a ? a.clone().cross(condition) : condition).lengthSq() > 0;
    return isNew ? condition : undefined;
  }
}
