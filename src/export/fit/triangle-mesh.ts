import type { Surface } from '../surface.ts';

type Corners = [number, number, number];

const GONE = 0xffffffff;

/** A closed 2-manifold that stays one while edges are collapsed and flipped. */
export class TriangleMesh {
  readonly #positions: Float64Array;
  readonly #triangles: Uint32Array;
  /** The faces round each vertex. */
  readonly #fans: number[][];

  constructor({ positions, triangles }: Surface) {
    this.#positions = positions;
    this.#triangles = triangles.slice();
    this.#fans = Array.from({ length: positions.length / 3 }, () => []);
    triangles.forEach((vertex, corner) => this.#fans[vertex].push(Math.floor(corner / 3)));
  }

  cornersOf(face: number): Corners | undefined {
    const all = this.#triangles;
    return all[3 * face] === GONE
      ? undefined
      : [all[3 * face], all[3 * face + 1], all[3 * face + 2]];
  }

  /** The third corner of the face that runs from `a` to `b`. */
  opposite(a: number, b: number): number {
    return this.#after(this.#faceAlong(a, b), b);
  }

  /** Merges `b` into `a`, unless that would pinch the surface. */
  collapse(a: number, b: number): boolean {
    const ring = this.ringOf(a);
    const shared = this.ringOf(b).filter((vertex) => ring.includes(vertex));
    if (shared.length !== 2 || ring.length + this.#fans[b].length <= 6) return false;
    for (const face of [this.#faceAlong(a, b), this.#faceAlong(b, a)]) this.#set(face);
    for (const face of [...this.#fans[b]]) {
      this.#set(
        face,
        this.cornersOf(face)?.map((vertex) => (vertex === b ? a : vertex)),
      );
    }
    return true;
  }

  /** Joins the far corners of the edge's two faces in its place, unless they are joined already. */
  flip(a: number, b: number): boolean {
    const [c, d] = [this.opposite(a, b), this.opposite(b, a)];
    if (c === d || this.ringOf(c).includes(d)) return false;
    const [left, right] = [this.#faceAlong(a, b), this.#faceAlong(b, a)];
    this.#set(left, [c, a, d]);
    this.#set(right, [d, b, c]);
    return true;
  }

  toSurface(): Surface {
    let count = 0;
    const numbers = this.#fans.map((fan) => (fan.length > 0 ? count++ : GONE));
    return {
      positions: this.#positions.filter((_, i) => numbers[Math.floor(i / 3)] !== GONE),
      triangles: this.#triangles.filter((vertex) => vertex !== GONE).map((v) => numbers[v]),
    };
  }

  #after(face: number, vertex: number): number {
    const corners = this.#triangles.subarray(3 * face, 3 * face + 3);
    return corners[(corners.indexOf(vertex) + 1) % 3];
  }

  /** The neighbours of a vertex. */
  ringOf(vertex: number): number[] {
    return this.#fans[vertex].map((face) => this.#after(face, vertex));
  }

  #faceAlong(a: number, b: number): number {
    return this.#fans[a][this.ringOf(a).indexOf(b)];
  }

  #set(face: number, corners: readonly number[] = []): void {
    for (const vertex of this.cornersOf(face) ?? []) {
      this.#fans[vertex].splice(this.#fans[vertex].indexOf(face), 1);
    }
    for (const vertex of corners) this.#fans[vertex].push(face);
    this.#triangles.fill(GONE, 3 * face, 3 * face + 3).set(corners, 3 * face);
  }
}
