import { withRoom } from '../growing.ts';
import { faceOf, GONE, type HalfEdges } from './half-edges.ts';
import { leanOf, type Lean } from './lean.ts';
import type { Obstacles } from './obstacles.ts';
import { Triangle } from './triangle.ts';

/** What a change must keep to. Lengths are in cells. */
export interface Limits {
  /** How far a face on the input geometry, and then a free one, may stray in all. */
  readonly tolerances: readonly [number, number];
  readonly longestEdge: number;
  readonly leans: readonly Lean[];
}

/** In cells: the rounding of single precision. A change that moves the surface less is free. */
export const PLANAR = 4e-5;

/** The sine of 22°. A triangle with a smaller angle costs more the smaller that is. */
const GOOD = 0.375;

/** By how much a change may make its faces lean past a rule, in radians. */
const LEAN_SLACK = 1e-7;

const costOf = ({ quality }: Triangle): number => Math.max(0, GOOD / (quality + 1e-6) - 1);

/** Makes the changes to a mesh that leave its triangles no worse, and its shape within the limits. */
export class Editor {
  readonly mesh: HalfEdges;
  limits: Limits;
  /** Without them, only changes that cannot reach another sheet may be allowed. */
  readonly obstacles: Obstacles | undefined;
  #replaced = new Int32Array(64);
  #corners = new Int32Array(192);
  readonly #errors = new Float64Array(4);
  readonly #old = new Triangle();
  readonly #new = new Triangle();
  readonly #oldTwin = new Triangle();
  readonly #newTwin = new Triangle();

  constructor(mesh: HalfEdges, limits: Limits, obstacles?: Obstacles) {
    this.mesh = mesh;
    this.limits = limits;
    this.obstacles = obstacles;
  }

  /** Merges the half-edge's start into its end. A `weld` may make the triangles worse. */
  collapse(edge: number, isWeld = false): boolean {
    const count = this.#admitMove(edge, this.mesh.end(edge), isWeld ? Infinity : 0);
    if (count === 0) return false;
    this.mesh.collapse(edge);
    this.#record(count);
    return true;
  }

  /** Slides the half-edge's start along it, by a share of its length. */
  slide(edge: number, share: number): boolean {
    const { mesh } = this;
    const [from, to, spare] = [3 * mesh.starts[edge], 3 * mesh.end(edge), 3 * mesh.vertices];
    const p = (mesh.positions = withRoom(mesh.positions, spare + 3));
    for (let k = 0; k < 3; k++) p[spare + k] = p[from + k] + share * (p[to + k] - p[from + k]);
    const count = this.#admitMove(edge, mesh.vertices, -0.1);
    if (count === 0) return false;
    p.copyWithin(from, spare, spare + 3);
    this.#record(count);
    return true;
  }

  /** Flips an edge if that raises the least angle of its faces. */
  flip(edge: number): boolean {
    const { mesh, limits } = this;
    const { positions: p, isFree, errors } = mesh;
    const twin = mesh.twins[edge];
    const a = mesh.starts[edge];
    const b = mesh.starts[twin];
    const c = mesh.apex(edge);
    const d = mesh.apex(twin);
    const left = this.#old.load(p, a, b, c);
    const right = this.#oldTwin.load(p, b, a, d);
    const least = Math.min(left.quality, right.quality) * 1.01 + 1e-9;
    const first = this.#new.load(p, d, c, a);
    if (first.quality <= least) return false;
    const second = this.#newTwin.load(p, c, d, b);
    if (second.quality <= least) return false;

    // The quadrilateral's own normal is the product of its diagonals, and the gap between them is the move.
    const wide = left.size > right.size ? left : right;
    const span = Math.sqrt(
      (left.x + right.x) ** 2 + (left.y + right.y) ** 2 + (left.z + right.z) ** 2,
    );
    const move = Math.abs(left.rise(p, a, d)) / (span || 1);
    if (first.dot(wide) <= 0 || second.dot(wide) <= 0 || first.dot(second) <= 0) return false;
    const [one, other] = [faceOf(edge), faceOf(twin)];
    // A sliver may go over to its neighbour's side of a seam.
    const narrow = wide === left ? right : left;
    const free = isFree[wide === left ? one : other];
    if (isFree[one] !== isFree[other] && narrow.width > limits.tolerances[0]) return false;
    const error = Math.max(errors[one], errors[other]) + (move > PLANAR ? move : 0);
    if (move > PLANAR && error > limits.tolerances[free]) return false;
    const lean =
      this.#leanOf(first) + this.#leanOf(second) - this.#leanOf(left) - this.#leanOf(right);
    if ((free && lean > LEAN_SLACK * span) || c === d || mesh.edgeBetween(c, d) !== GONE)
      return false;
    this.#replaced[0] = one;
    this.#replaced[1] = other;
    if (move > PLANAR) {
      this.#corners.set([d, c, a, c, d, b]);
      if (this.obstacles?.obstruct(this.#corners, 6, this.#replaced, 2)) return false;
    }
    mesh.flip(edge);
    isFree[one] = isFree[other] = free;
    this.#errors[free] = error;
    this.#record(2);
    return true;
  }

  /**
   * How many faces change if the half-edge's start goes to `target`, or 0 if it may not. They are left
   * in `#replaced`, with their new errors in `#errors`. The cost may rise by up to `allowance`.
   */
  #admitMove(edge: number, target: number, allowance: number): number {
    const { mesh, limits } = this;
    const { positions: p, isFree } = mesh;
    const vertex = mesh.starts[edge];
    // For each kind of face, its error so far, and how far it moves.
    const errors = this.#errors.fill(0);
    let [count, corners, cost, lean, area, growth, kinds] = [0, 0, 0, 0, 0, 0, 0];
    let spoke = edge;
    do {
      const face = faceOf(spoke);
      const free = isFree[face];
      const b = mesh.end(spoke);
      const c = mesh.apex(spoke);
      const old = this.#old.load(p, vertex, b, c);
      this.#replaced = withRoom(this.#replaced, count + 1);
      this.#replaced[count++] = face;
      kinds |= 1 << free;
      // A sliver's plane says little, but the surface cannot move farther than the sliver is high.
      const move =
        old.size > 0
          ? Math.min(
              Math.abs(old.rise(p, vertex, target)) / old.size,
              old.size / Math.sqrt(old.base),
            )
          : 0;
      if (move > limits.tolerances[free]) return 0;
      errors[free] = Math.max(errors[free], mesh.errors[face]);
      errors[2 + free] = Math.max(errors[2 + free], move);
      cost -= costOf(old);
      area += old.size;
      if (free) lean -= this.#leanOf(old);
      if (b === target || c === target) continue;

      const fresh = this.#new.load(p, target, b, c);
      if (fresh.longest > Math.max(limits.longestEdge ** 2, 1.02 * old.longest)) return 0;
      if (fresh.dot(old) < 0.2 * fresh.size * old.size && old.width > 50 * PLANAR) return 0;
      cost += costOf(fresh);
      growth += fresh.size;
      if (free) lean += this.#leanOf(fresh);
      this.#corners = withRoom(this.#corners, corners + 3);
      this.#corners[corners++] = target;
      this.#corners[corners++] = b;
      this.#corners[corners++] = c;
    } while ((spoke = mesh.turn(spoke)) !== edge);

    const move = Math.max(errors[2], errors[3]);
    // A fold adds area, whatever the normals of the slivers in it.
    const isFolded = growth - area > 4 * (move + PLANAR) * limits.longestEdge * Math.sqrt(count);
    if (cost > allowance || lean > LEAN_SLACK * area || isFolded) return 0;
    for (let free = 0; free < 2; free++) {
      if (errors[2 + free] <= PLANAR) continue;
      errors[free] += errors[2 + free];
      if (errors[free] > limits.tolerances[free]) return 0;
    }
    // A vertex on the input geometry stays on it.
    if (
      kinds & 1 &&
      isFree[faceOf(edge)] &&
      isFree[faceOf(mesh.twins[edge])] &&
      !this.#isOnInput(mesh.twins[edge])
    )
      return 0;
    if (target < mesh.vertices && !mesh.canCollapse(edge)) return 0;
    const isBlocked =
      move > PLANAR && this.obstacles?.obstruct(this.#corners, corners, this.#replaced, count);
    return isBlocked ? 0 : count;
  }

  #isOnInput(first: number): boolean {
    let edge = first;
    do {
      if (!this.mesh.isFree[faceOf(edge)]) return true;
    } while ((edge = this.mesh.turn(edge)) !== first);
    return false;
  }

  #leanOf(triangle: Triangle): number {
    return leanOf(triangle, this.mesh.positions, this.limits.leans);
  }

  #record(count: number): void {
    const { errors, isFree, starts } = this.mesh;
    for (let i = 0; i < count; i++) {
      const face = this.#replaced[i];
      errors[face] = this.#errors[isFree[face]];
      if (starts[3 * face] !== GONE) this.obstacles?.update(face);
    }
  }
}
