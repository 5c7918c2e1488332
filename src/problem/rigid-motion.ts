import { Vector3 } from 'three';
import type { Grid, Triple } from '../grid/grid.ts';
import { pointAt } from './block.ts';
import { AXIS_NAMES, formatList, formatPoint } from './messages.ts';

function unit(axis: number): Vector3 {
  return new Vector3().setComponent(axis, 1);
}

/**
 * What a set of fixed nodes leaves of the rigid motions u(p) = t + ω × p. The first node a held
 * along axis k sets t_k, and each further one p asks ω · ((p − a) × e_k) = 0. Node positions are
 * integers, so the rank of these conditions is found without a tolerance.
 */
export class Restraint {
  readonly #grid: Grid;
  readonly #anchors: (Vector3 | undefined)[] = [];
  /** Independent conditions on ω. In 2D the body cannot turn out of its plane. */
  readonly #conditions: Vector3[];

  constructor(grid: Grid) {
    this.#grid = grid;
    this.#conditions = grid.cells.length === 2 ? [unit(0), unit(1)] : [];
  }

  /** Holds a node along the axes whose bits are set. */
  hold(node: Triple, axes: number): void {
    for (let axis = 0; axis < 3; axis++) {
      if (!(axes & (1 << axis))) continue;
      const anchor = (this.#anchors[axis] ??= new Vector3(...node));
      if (this.#conditions.length === 3) continue;
      const condition = new Vector3(...node).sub(anchor).cross(unit(axis));
      if (this.#isNew(condition)) this.#conditions.push(condition);
    }
  }

  /** A motion that is left, as the end of the sentence "it is free to …". */
  freeMotion(): string | undefined {
    const axes = AXIS_NAMES.slice(0, this.#grid.cells.length);
    const unheld = axes.filter((_, axis) => !this.#anchors[axis]);
    if (unheld.length > 0) return `slide along ${formatList(unheld, 'and')}`;
    if (this.#conditions.length === 3) return undefined;

    const [a, b] = this.#conditions;
    const spin =
      [0, 1, 2].map(unit).find((axis) => this.#conditions.every((c) => c.dot(axis) === 0)) ??
      a.clone().cross(b);
    const place = formatPoint(pointAt(this.#grid, this.#pointOnAxis(spin).toArray()));
    if (axes.length === 2) return `rotate about the point ${place}`;
    const along = axes.find((_, axis) => spin.equals(unit(axis)));
    const direction = along ?? formatPoint(spin.normalize().toArray());
    return `rotate about the axis along ${direction} through ${place}`;
  }

  #isNew(condition: Vector3): boolean {
    const [a, b] = this.#conditions;
    if (b) return a.clone().cross(b).dot(condition) !== 0;
    return (a ? a.clone().cross(condition) : condition).lengthSq() > 0;
  }

  /** From a point p, the axis lies at ω × u(p) / |ω|². */
  #pointOnAxis(spin: Vector3): Vector3 {
    const from = this.#anchors[0] ?? new Vector3();
    const velocity = new Vector3();
    this.#anchors.forEach((anchor = from, axis) => {
      velocity.setComponent(axis, spin.clone().cross(from.clone().sub(anchor)).getComponent(axis));
    });
    return spin.clone().cross(velocity).divideScalar(spin.lengthSq()).add(from);
  }
}
