import { type Draft, filterFacets } from '../draft.ts';
import { withRoom } from '../growing.ts';

/** Half-edge 3f + k runs from corner k of face f to the next. */
export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const faceOf = (edge: number): number => (edge / 3) | 0;

/** In `starts`, for a face that was removed. In `exits`, for such a vertex. */
export const GONE = -1;

/** A closed 2-manifold of triangles that stays one while its edges are collapsed, flipped and split. */
export class HalfEdges {
  positions: Float64Array;
  /** For each half-edge, the vertex that it leaves. */
  starts: Int32Array;
  twins: Int32Array;
  /** For each vertex, one half-edge that leaves it. */
  exits: Int32Array;
  isFree: Uint8Array;
  /** For each face, about how far it has strayed from the surface that was given. */
  errors: Float32Array;
  vertices: number;
  faces: number;

  constructor({ positions, facets, isFree }: Draft) {
    this.positions = positions.slice();
    this.vertices = positions.length / 3;
    this.faces = isFree.length;
    this.isFree = isFree.slice();
    this.errors = new Float32Array(this.faces);
    const starts = (this.starts = new Int32Array(facets));
    const exits = (this.exits = new Int32Array(this.vertices).fill(GONE));
    const twins = (this.twins = new Int32Array(starts.length));
    const others = new Int32Array(starts.length);
    for (let edge = 0; edge < starts.length; edge++) {
      others[edge] = exits[starts[edge]];
      exits[starts[edge]] = edge;
    }
    for (let edge = 0; edge < starts.length; edge++) {
      let twin = exits[starts[next(edge)]];
      while (twin !== GONE && starts[next(twin)] !== starts[edge]) twin = others[twin];
      twins[edge] = twin;
    }
  }

  end(edge: number): number {
    return this.starts[next(edge)];
  }

  /** The third corner of the half-edge's face. */
  apex(edge: number): number {
    return this.starts[previous(edge)];
  }

  /** The next half-edge that leaves the same vertex. */
  turn(edge: number): number {
    return this.twins[previous(edge)];
  }

  squaredLength(edge: number): number {
    const p = this.positions;
    const a = 3 * this.starts[edge];
    const b = 3 * this.end(edge);
    return (p[a] - p[b]) ** 2 + (p[a + 1] - p[b + 1]) ** 2 + (p[a + 2] - p[b + 2]) ** 2;
  }

  /** The half-edge from one vertex to another, or `GONE`. */
  edgeBetween(a: number, b: number): number {
    const first = this.exits[a];
    let edge = first;
    do {
      if (this.end(edge) === b) return edge;
    } while ((edge = this.turn(edge)) !== first);
    return GONE;
  }

  /** Whether the ends share no neighbour but the two apexes. Otherwise a collapse would pinch. */
  canCollapse(edge: number): boolean {
    const last = next(this.twins[edge]);
    const second = this.turn(edge);
    if (this.turn(second) === last) return this.#valenceOf(this.twins[edge]) > 3;
    for (let other = this.turn(second); other !== last; other = this.turn(other)) {
      if (other === edge || this.edgeBetween(this.end(edge), this.end(other)) !== GONE)
        return false;
    }
    return true;
  }

  /** Merges the half-edge's start into its end. */
  collapse(edge: number): void {
    const { starts, twins, exits } = this;
    const kept = this.end(edge);
    const twin = twins[edge];
    exits[starts[edge]] = GONE;
    for (let other = this.turn(edge); other !== edge; other = this.turn(other))
      starts[other] = kept;
    for (let side = 0; side < 2; side++) {
      const gone = side ? twin : edge;
      const [fromApex, toApex] = [twins[next(gone)], twins[previous(gone)]];
      this.#link(fromApex, toApex);
      starts[gone] = starts[next(gone)] = starts[previous(gone)] = GONE;
    }
  }

  /** Joins the two apexes in the edge's place. The half-edge and its twin become the new edge. */
  flip(edge: number): void {
    const { starts, twins } = this;
    const twin = twins[edge];
    const [a, b, c, d] = [starts[edge], starts[twin], this.apex(edge), this.apex(twin)];
    const [cb, ac] = [twins[next(edge)], twins[previous(edge)]];
    const [da, bd] = [twins[next(twin)], twins[previous(twin)]];
    this.#set(edge, d, c, a);
    this.#set(twin, c, d, b);
    this.#link(next(edge), ac);
    this.#link(previous(edge), da);
    this.#link(next(twin), bd);
    this.#link(previous(twin), cb);
  }

  /** Puts a vertex at the edge's middle, and returns it. */
  split(edge: number): number {
    const middle = this.vertices++;
    const added = 3 * this.faces;
    this.faces += 2;
    this.positions = withRoom(this.positions, 3 * this.vertices);
    this.exits = withRoom(this.exits, this.vertices);
    this.starts = withRoom(this.starts, 3 * this.faces);
    this.twins = withRoom(this.twins, 3 * this.faces);
    this.isFree = withRoom(this.isFree, this.faces);
    this.errors = withRoom(this.errors, this.faces);
    const { positions: p, starts, twins, isFree, errors } = this;
    const twin = twins[edge];
    for (let k = 0; k < 3; k++)
      p[3 * middle + k] = (p[3 * starts[edge] + k] + p[3 * starts[twin] + k]) / 2;
    for (let side = 0; side < 2; side++) {
      const [old, fresh] = [side ? twin : edge, added + 3 * side];
      const outer = twins[next(old)];
      this.#set(fresh, middle, this.end(old), this.apex(old));
      starts[next(old)] = middle;
      this.#link(next(fresh), outer);
      this.#link(previous(fresh), next(old));
      isFree[faceOf(fresh)] = isFree[faceOf(old)];
      errors[faceOf(fresh)] = errors[faceOf(old)];
    }
    this.#link(edge, added + 3);
    this.#link(twin, added);
    return middle;
  }

  toDraft(): Draft {
    const { positions, starts } = this;
    const [facets, isFree] = [new Uint32Array(starts.buffer), this.isFree.subarray(0, this.faces)];
    return filterFacets(
      { dimension: 3, positions, facets, isFree },
      (face) => starts[3 * face] !== GONE,
    );
  }

  #valenceOf(first: number): number {
    let count = 1;
    for (let edge = this.turn(first); edge !== first; edge = this.turn(edge)) count++;
    return count;
  }

  #set(edge: number, a: number, b: number, c: number): void {
    this.starts[edge] = a;
    this.starts[next(edge)] = b;
    this.starts[previous(edge)] = c;
  }

  #link(one: number, other: number): void {
    this.twins[one] = other;
    this.twins[other] = one;
    this.exits[this.starts[one]] = one;
    this.exits[this.starts[other]] = other;
  }
}
