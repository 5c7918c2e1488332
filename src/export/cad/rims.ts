import { Vector3 } from 'three';
import { snap, type Exact } from './exact-faces.ts';
import type { Skin } from './skin.ts';

/** One edge of the rim of an exact face, as a parabola. */
export interface RimEdge {
  /** The points of the true rim between its ends. */
  readonly trail: readonly Vector3[];
  readonly middle: Vector3;
  /** How far the trail is from the parabola, at most. */
  readonly error: number;
  /** Whether all of the parabola is within the gap of the faces. */
  readonly isOnFace: boolean;
}

/** The Bézier point of the parabola through two ends and a middle. */
export function controlOf(a: Vector3, middle: Vector3, b: Vector3): Vector3 {
  return middle.clone().multiplyScalar(2).addScaledVector(a, -0.5).addScaledVector(b, -0.5);
}

/** The rims of the exact faces, as their edges are joined into longer ones. */
export class Rims {
  readonly #skin: Skin;
  readonly #surfaces: readonly Exact[];
  readonly #gap: number;
  readonly #edges = new Map<number, RimEdge>();

  constructor(skin: Skin, surfaces: readonly Exact[], gap: number) {
    this.#gap = gap;
    this.#skin = skin;
    this.#surfaces = surfaces;
  }

  /** Nothing if the edge is no part of a rim. */
  edge(a: number, b: number): RimEdge | undefined {
    const known = this.#edges.get(this.#skin.keyOf(a, b));
    if (known) return known;
    const labels = this.#skin.labelsAlong(a, b);
    return labels[0] === labels[1] ? undefined : this.#fit(a, b, [], labels);
  }

  /** The edge that would stand for the two from `a` over `via` to `b`. */
  joined(a: number, via: number, b: number): RimEdge {
    const [first, second] = [a, b].map((end) => this.edge(end, via)?.trail ?? []);
    const trail = [...first, this.#skin.points[via], ...second];
    return this.#fit(a, b, trail, this.#skin.labelsAlong(a, via));
  }

  set(a: number, b: number, edge: RimEdge): void {
    this.#edges.set(this.#skin.keyOf(a, b), edge);
  }

  /** The least-squares parabola over the chord, with its middle put on the faces that meet there. */
  #fit(a: number, b: number, trail: readonly Vector3[], labels: readonly number[]): RimEdge {
    const [from, to] = [this.#skin.points[a], this.#skin.points[b]];
    const chord = to.clone().sub(from);
    const samples = trail.map((point) => {
      const offset = point.clone().sub(from);
      const t = Math.min(Math.max(offset.dot(chord) / chord.lengthSq(), 0), 1);
      return { offset: offset.addScaledVector(chord, -t), weight: 4 * t * (1 - t) };
    });
    const rise = new Vector3();
    for (const { offset, weight } of samples) rise.addScaledVector(offset, weight);
    rise.divideScalar(samples.reduce((sum, { weight }) => sum + weight ** 2, 1e-3));
    const half = from.clone().lerp(to, 0.5);
    const faces = labels.flatMap((label) => this.#surfaces[label] ?? []);
    const middle = snap(rise.clone().add(half), faces);
    rise.subVectors(middle, half);
    const error = samples.reduce(
      (most, { offset, weight }) => Math.max(most, offset.addScaledVector(rise, -weight).length()),
      0,
    );
    const isOnFace = [0.15, 0.85].every((t) => {
      const point = from
        .clone()
        .lerp(to, t)
        .addScaledVector(rise, 4 * t * (1 - t));
      return snap(point.clone(), faces).distanceTo(point) < this.#gap;
    });
    return { trail, middle, error, isOnFace };
  }
}
