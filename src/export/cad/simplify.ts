import type { Vector3 } from 'three';
import { normalAt, type Exact } from './exact-faces.ts';
import { isUnfolded } from './patches.ts';
import type { RimEdge, Rims } from './rims.ts';
import { FREE, type Corners, type Skin } from './skin.ts';

/** The cosine of the most that a triangle may turn from where it began. */
const MOST_TURN = Math.cos(0.7);
/** A triangle's area over that of an equilateral one with the same mean square side. */
const LEAST_QUALITY = 0.15;
/** A rim is seen, and may be measured. It gets this share of the tolerance. */
const RIM_SHARE = 0.3;
/** Of two collapses that cost the same, the shorter goes first. */
const LENGTH_COST = 1e-5;

/**
 * Removes vertices by Garland and Heckbert's quadrics, each into a neighbour, so that those that
 * stay are on the true surface. Rims keep their corners, and exact faces their layout.
 */
export class Simplifier {
  readonly #skin: Skin;
  readonly #surfaces: readonly Exact[];
  readonly #rims: Rims;
  readonly #normals: Vector3[];
  /** For each vertex, Σ area · ppᵀ over its free planes p, as 16 numbers, and then Σ area. */
  readonly #quadrics: Float64Array;
  readonly #origin: Vector3;

  constructor(skin: Skin, surfaces: readonly Exact[], rims: Rims) {
    [this.#skin, this.#surfaces, this.#rims] = [skin, surfaces, rims];
    this.#origin = skin.points[0].clone();
    this.#quadrics = new Float64Array(17 * skin.points.length);
    this.#normals = [...skin.triangles].map(([t, corners]) => {
      const normal = skin.normalOf(corners);
      const area = normal.length();
      normal.normalize();
      const plane = [...normal, normal.dot(this.#origin) - normal.dot(skin.points[corners[0]])];
      for (const vertex of skin.labels[t] === FREE ? corners : []) {
        for (let k = 0; k < 16; k++)
          this.#quadrics[17 * vertex + k] += area * plane[k >> 2] * plane[k & 3];
        this.#quadrics[17 * vertex + 16] += area;
      }
      return normal;
    });
  }

  /** Goes on while any vertex can go without moving the surface by more than about `tolerance`. */
  run(tolerance: number): void {
    const skin = this.#skin;
    for (let awake = new Set(skin.points.keys()); awake.size > 0;) {
      const queue = [...awake]
        .map((from) => ({ from, ways: this.#waysOf(from, tolerance) }))
        .filter(({ ways }) => ways.length > 0)
        .sort((a, b) => a.ways[0].cost - b.ways[0].cost);
      awake = new Set();
      for (const { from, ways } of queue) {
        if (awake.has(from)) continue;
        const around = skin.neighboursOf(from);
        if (ways.some(({ to }) => this.#collapse(from, to, tolerance))) {
          for (const vertex of around) awake.add(vertex);
        }
      }
    }
  }

  /** The neighbours that a vertex may go into, cheapest first. */
  #waysOf(from: number, tolerance: number): { to: number; cost: number }[] {
    const [skin, quadrics] = [this.#skin, this.#quadrics];
    const rim = skin.rimAt(from);
    if (skin.pinned.has(from)) return [];
    if (rim.length > 2 || (rim.length > 0 && !skin.labelsAlong(from, rim[0]).includes(FREE)))
      return [];
    return (rim.length > 0 ? rim : skin.neighboursOf(from))
      .map((to) => {
        const point = [...skin.points[to].clone().sub(this.#origin), 1];
        let sum = 0;
        for (let k = 0; k < 16; k++) {
          sum += (quadrics[17 * from + k] + quadrics[17 * to + k]) * point[k >> 2] * point[k & 3];
        }
        const error = sum / (quadrics[17 * from + 16] + quadrics[17 * to + 16]) || 0;
        const cost = error + LENGTH_COST * skin.points[from].distanceToSquared(skin.points[to]);
        return { to, error, cost };
      })
      .filter(({ error }) => error <= tolerance ** 2)
      .sort((a, b) => a.cost - b.cost);
  }

  #collapse(from: number, to: number, tolerance: number): boolean {
    const skin = this.#skin;
    // With a third neighbour in common, the surface would pinch.
    const others = new Set(skin.neighboursOf(to));
    const around = skin.neighboursOf(from);
    if (around.filter((vertex) => others.has(vertex)).length !== 2) return false;
    if (around.length + others.size < 7) return false;
    const back = skin.rimAt(from).find((vertex) => vertex !== to);
    const rim = back === undefined ? undefined : this.#joinRim(back, from, to, tolerance);
    if (back !== undefined && !rim) return false;

    const middleOf = (a: number, b: number): Vector3 => {
      if (rim && [a, b].includes(to) && [a, b].includes(back as number)) return rim.middle;
      const isOld = (a !== to || others.has(b)) && (b !== to || others.has(a));
      const half = skin.points[a].clone().lerp(skin.points[b], 0.5);
      return (isOld && this.#rims.edge(a, b)?.middle) || half;
    };
    const staying = skin.fans[from].filter((t) => !skin.cornersOf(t).includes(to));
    const least = Math.min(
      LEAST_QUALITY,
      ...skin.fans[from].map((t) => this.#qualityOf(skin.cornersOf(t))),
    );
    const isSound = staying.every((t) => {
      const corners = skin.moved(t, from, to);
      const points = corners.map((vertex) => skin.points[vertex]);
      const [normal, surface] = [
        skin.normalOf(corners).normalize(),
        this.#surfaces[skin.labels[t]],
      ];
      if (surface) return points.every((point) => normalAt(surface, point).dot(normal) > MOST_TURN);
      if (normal.dot(this.#normals[t]) < MOST_TURN || this.#qualityOf(corners) < least)
        return false;
      return isUnfolded(
        points,
        corners.map((a, k) => middleOf(a, corners[(k + 1) % 3])),
      );
    });
    if (!isSound) return false;
    if (rim) this.#rims.set(back as number, to, rim);
    for (let k = 0; k < 17; k++) this.#quadrics[17 * to + k] += this.#quadrics[17 * from + k];
    skin.collapse(from, to);
    return true;
  }

  #joinRim(a: number, via: number, b: number, tolerance: number): RimEdge | undefined {
    const skin = this.#skin;
    if (skin.rimAt(a).includes(b)) return undefined;
    const sides = [skin.leftOf(a, via), skin.leftOf(via, a)];
    // Where the free surface leaves the face at a slight angle, the place of the rim matters little.
    const sine = this.#normals[sides[0]].clone().cross(this.#normals[sides[1]]).length();
    const edge = this.#rims.joined(a, via, b);
    if (!edge.isOnFace) return undefined;
    return edge.error * Math.max(sine, RIM_SHARE) <= RIM_SHARE * tolerance ? edge : undefined;
  }

  #qualityOf(corners: Corners): number {
    const [a, b, c] = corners.map((vertex) => this.#skin.points[vertex]);
    const squares = a.distanceToSquared(b) + b.distanceToSquared(c) + c.distanceToSquared(a);
    return (2 * Math.sqrt(3) * this.#skin.normalOf(corners).length()) / squares;
  }
}
