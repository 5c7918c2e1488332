import type { Bounds } from '../block.ts';
import type { Warn } from '../shapes.ts';

/** Nine coordinates for each triangle. */
export type Triangles = Float32Array | Float64Array;

/** The share of its area by which a closed surface may fail to cancel, through rounding. */
const CLOSURE = 1e-6;

/** What a reader of one file reports to. */
export interface Reading {
  /** What messages call the file. */
  readonly where: string;
  readonly warn: Warn;
  /** Refuses a count of triangles past the limit. It is called before their memory is taken. */
  readonly checkCount: (count: number) => void;
}

/** Numbers of a count that is not known ahead. They stay off the heap, which is capped. */
export class NumberList {
  #values = new Float64Array(12);
  length = 0;

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  get values(): Float64Array {
    return this.#values.subarray(0, this.length);
  }
}

export function joined(parts: readonly Triangles[]): Triangles {
  if (parts.length === 1) return parts[0];
  const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** Twice the signed area, seen along `axis`, of the triangle whose coordinates begin at `first`. */
export function areaAlong(triangles: Triangles, first: number, axis: number): number {
  const u = first + ((axis + 1) % 3);
  const v = first + ((axis + 2) % 3);
  return (
    (triangles[u + 3] - triangles[u]) * (triangles[v + 6] - triangles[v]) -
    (triangles[v + 3] - triangles[v]) * (triangles[u + 6] - triangles[u])
  );
}

/** Of the triangles that have an area, so that a stray point or line does not move the grid. */
export function boundsOf(triangles: Triangles): Bounds {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let first = 0; first < triangles.length; first += 9) {
    const isLine =
      areaAlong(triangles, first, 0) === 0 &&
      areaAlong(triangles, first, 1) === 0 &&
      areaAlong(triangles, first, 2) === 0;
    for (let i = 0; i < 9 && !isLine; i++) {
      min[i % 3] = Math.min(min[i % 3], triangles[first + i]);
      max[i % 3] = Math.max(max[i % 3], triangles[first + i]);
    }
  }
  return { min, max };
}

/** A closed surface shows as much front as back from every side. One that is cut short does not. */
export function looksClosed(triangles: Triangles): boolean {
  const sums = [0, 0, 0];
  let total = 0;
  for (let first = 0; first < triangles.length; first += 9) {
    for (let axis = 0; axis < 3; axis++) {
      const area = areaAlong(triangles, first, axis);
      sums[axis] += area;
      total += Math.abs(area);
    }
  }
  return Math.hypot(...sums) < CLOSURE * total;
}
