import { Vector3 } from 'three';
import type { Boundary } from '../../geometry/boundary.ts';

export type Corners = readonly [number, number, number];

/** The label of a triangle that lies on no plane or cylinder. */
export const FREE = -1;

/** A closed triangle mesh whose edges can be collapsed. */
export class Skin {
  readonly points: Vector3[];
  /** A triangle that has collapsed leaves the map. */
  readonly triangles = new Map<number, Corners>();
  /** For each vertex, the triangles around it. */
  readonly fans: number[][];
  /** For each triangle, the index of its exact face, or `FREE`. */
  readonly labels: Int32Array;
  /** Vertices at which edges must end, though no faces meet there. */
  readonly pinned = new Set<number>();

  constructor({ positions, facets }: Boundary) {
    this.points = Array.from({ length: positions.length / 3 }, (_, vertex) =>
      new Vector3().fromArray(positions, 3 * vertex),
    );
    this.fans = this.points.map(() => []);
    for (let t = 0; 3 * t < facets.length; t++) {
      const corners: Corners = [facets[3 * t], facets[3 * t + 1], facets[3 * t + 2]];
      this.triangles.set(t, corners);
      for (const vertex of corners) this.fans[vertex].push(t);
    }
    this.labels = new Int32Array(this.triangles.size).fill(FREE);
  }

  cornersOf(triangle: number): Corners {
    return this.triangles.get(triangle) as Corners;
  }

  /** The corner that follows a vertex in a triangle. */
  after(triangle: number, vertex: number): number {
    const [a, b, c] = this.cornersOf(triangle);
    return vertex === a ? b : vertex === b ? c : a;
  }

  /** The triangle on the left of the way from one vertex to another, or −1. */
  leftOf(from: number, to: number): number {
    return this.fans[from].find((t) => this.after(t, from) === to) ?? -1;
  }

  neighboursOf(vertex: number): number[] {
    return this.fans[vertex].map((t) => this.after(t, vertex));
  }

  trianglesBeside(triangle: number): number[] {
    return this.cornersOf(triangle).map((from) => this.leftOf(this.after(triangle, from), from));
  }

  /** Its length is twice the triangle's area. */
  normalOf([a, b, c]: Corners): Vector3 {
    const { points } = this;
    return points[b].clone().sub(points[a]).cross(points[c].clone().sub(points[a]));
  }

  /** The labels on the left and on the right of an edge. */
  labelsAlong(from: number, to: number): [number, number] {
    return [this.labels[this.leftOf(from, to)], this.labels[this.leftOf(to, from)]];
  }

  /** The neighbours to which the rim of an exact face leads from a vertex. */
  rimAt(vertex: number): number[] {
    const fan = this.fans[vertex];
    if (fan.every((t) => this.labels[t] === this.labels[fan[0]])) return [];
    return this.neighboursOf(vertex).filter((other) => {
      const [left, right] = this.labelsAlong(vertex, other);
      return left !== right;
    });
  }

  /** The triangles of each exact face, and last the free ones. */
  facesOf(count: number): number[][] {
    const faces = Array.from({ length: count + 1 }, (): number[] => []);
    for (const t of this.triangles.keys()) faces.at(this.labels[t])?.push(t);
    return faces;
  }

  /** One number for an edge, in either direction. */
  keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.points.length + Math.max(a, b);
  }

  /** The corners of a triangle, with one vertex put for another. */
  moved(triangle: number, from: number, to: number): Corners {
    const [a, b, c] = this.cornersOf(triangle);
    return [a === from ? to : a, b === from ? to : b, c === from ? to : c];
  }

  /** Removes a vertex, and gives its triangles to a neighbour. */
  collapse(from: number, to: number): void {
    for (const t of this.fans[from]) {
      const corners = this.cornersOf(t);
      if (corners.includes(to)) {
        for (const other of corners) this.fans[other] = this.fans[other].filter((s) => s !== t);
        this.triangles.delete(t);
      } else {
        this.triangles.set(t, this.moved(t, from, to));
        this.fans[to].push(t);
      }
    }
    this.fans[from] = [];
  }
}
