import { Vector3 } from 'three';
import type { Triple } from './grid.ts';

export function unit(axis: number): Vector3 {
  return new Vector3().setComponent(axis, 1);
}

const axesOf = (bits: number): Vector3[] =>
  [0, 1, 2].filter((axis) => bits & (1 << axis)).map(unit);

/** The condition direction·t + moment·ω = 0. */
export interface Slide {
  readonly direction: Vector3;
  readonly moment: Vector3;
}

/** Directions come from fitted faces. A smaller angle, or lever arm in cells, holds nothing. */
const LEAST_ANGLE = 1e-3;
const LEAST_ARM = 0.02;

/**
 * What supports leave of the rigid motions u(p) = t + ω × (p − origin). To hold p along d asks that
 * d·t + ((p − origin) × d)·ω = 0, and these conditions are eliminated as they come.
 */
export class Restraint {
  /** The first node that was held. */
  origin?: Vector3;
  /** Conditions with orthonormal directions, which give t for any ω. */
  readonly slides: Slide[];
  /** Orthonormal axes about which the body cannot turn. */
  readonly turns: Vector3[];

  /** `components` is that of the state. A 2D body stays in its plane, and a scalar cannot turn. */
  constructor(components: number) {
    const absent = [0, 1, 2].slice(components).map(unit);
    this.slides = absent.map((direction) => ({ direction, moment: new Vector3() }));
    this.turns = components === 3 ? [] : [0, 1, 2].slice(0, 4 - components).map(unit);
  }

  get complete(): boolean {
    return this.slides.length + this.turns.length === 6;
  }

  /** Whether holding a node along the axes whose bits are set would stop a motion that is left. */
  needs(node: Triple, bits: number): boolean {
    return axesOf(bits).some((axis) => this.newCondition(node, axis));
  }

  hold(node: Triple, bits: number): void {
    for (const axis of axesOf(bits)) this.holdAlong(node, axis);
  }

  holdAlong(node: Triple, unitVector: Vector3): void {
    this.origin ??= new Vector3(...node);
    const condition = this.newCondition(node, unitVector);
    if (condition instanceof Vector3) this.turns.push(condition);
    else if (condition) this.slides.push(condition);
  }

  private newCondition(node: Triple, unitVector: Vector3): Slide | Vector3 | undefined {
    if (this.complete) return undefined;
    const [direction, moment] = [unitVector.clone(), new Vector3(...node)];
    moment.sub(this.origin ?? moment).cross(direction);
    for (const known of this.slides) {
      const share = known.direction.dot(direction);
      direction.addScaledVector(known.direction, -share);
      moment.addScaledVector(known.moment, -share);
    }
    const size = direction.length();
    if (size > LEAST_ANGLE) {
      return { direction: direction.divideScalar(size), moment: moment.divideScalar(size) };
    }
    for (const known of this.turns) moment.addScaledVector(known, -known.dot(moment));
    return moment.length() > LEAST_ARM ? moment.normalize() : undefined;
  }
}
