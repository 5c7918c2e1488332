import { type Faces, SIDES } from './faces.ts';
import type { Room } from './room.ts';

/** For each face, a tangent plane of the smooth surface. */
export interface Planes {
  readonly normals: Float64Array;
  /** Along the normal, from the face's centre. */
  readonly heights: Float64Array;
}

/** For each round, how often the normals are averaged; and how often the heights are then fitted. */
export interface Rounds {
  readonly averaging: readonly number[];
  readonly fitting: number;
}

/** Below 1, or a chequerboard would flip from step to step and never fade. */
const RELAXATION = 0.8;

/** How much more than its lost volume a thin member gets back in a round. */
const THIN_STIFFNESS = 1.75;

function average(links: Uint32Array, values: Float64Array, steps: number): void {
  const width = (4 * values.length) / links.length;
  const before = new Float64Array(values.length);
  for (let step = 0; step < steps; step++) {
    before.set(values);
    for (let at = 0, i = 0; at < links.length; at += 4) {
      const a = width * links[at];
      const b = width * links[at + 1];
      const c = width * links[at + 2];
      const d = width * links[at + 3];
      for (let k = 0; k < width; k++, i++) {
        const sum = before[a + k] + before[c + k] + (before[b + k] + before[d + k]);
        values[i] += RELAXATION * (sum / 4 - before[i]);
      }
    }
  }
}

/** Scales each normal to unit length. One that has turned away from its face is first turned back. */
function normalize({ directions }: Faces, normals: Float64Array): void {
  for (let face = 0, i = 0; face < directions.length; face++, i += 3) {
    const own = i + (directions[face] >> 1);
    const sign = directions[face] & 1 ? 1 : -1;
    normals[own] = sign * Math.max(1e-3, sign * normals[own]);
    const scale = 1 / Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
    for (let k = i; k < i + 3; k++) normals[k] *= scale;
  }
}

function place({ centres }: Faces, { normals, heights }: Planes, points: Float64Array): void {
  for (let i = 0; i < points.length; i++)
    points[i] = centres[i] + heights[(i / 3) | 0] * normals[i];
}

/** The normal at each point, across the two chords between its neighbours. */
function findNormals(faces: Faces, points: Float64Array, normals: Float64Array): void {
  const { directions, links } = faces;
  const t = new Float64Array(6);
  for (let face = 0; face < directions.length; face++) {
    for (let side = 0; side < 2; side++) {
      const to = 3 * links[4 * face + side];
      const from = 3 * links[4 * face + side + 2];
      for (let k = 0; k < 3; k++) t[3 * side + k] = points[to + k] - points[from + k];
      const way = SIDES[directions[face]][side];
      if (to === from) t[3 * side + (way >> 1)] = way & 1 ? 1 : -1;
    }
    normals[3 * face] = t[1] * t[5] - t[2] * t[4];
    normals[3 * face + 1] = t[2] * t[3] - t[0] * t[5];
    normals[3 * face + 2] = t[0] * t[4] - t[1] * t[3];
  }
  normalize(faces, normals);
}

/**
 * Draws each point xᵢ towards the arcs that leave its neighbours square to their normals. On a plane,
 * a cylinder or a sphere nothing moves, so thin members do not shrink:
 *
 *     Δhᵢ = meanⱼ (xⱼ − xᵢ) · (nᵢ + nⱼ) / 2
 */
function fit({ links }: Faces, { normals: n, heights }: Planes, x: Float64Array): void {
  for (let face = 0, i = 0; face < heights.length; face++, i += 3) {
    let sum = 0;
    for (let link = 4 * face; link < 4 * face + 4; link++) {
      const j = 3 * links[link];
      sum +=
        (x[j] - x[i]) * (n[i] + n[j]) +
        (x[j + 1] - x[i + 1]) * (n[i + 1] + n[j + 1]) +
        (x[j + 2] - x[i + 2]) * (n[i + 2] + n[j + 2]);
    }
    heights[face] += (RELAXATION * sum) / 8;
  }
}

/**
 * The surface without the staircase: smooths the normals, then fits the heights to them. Each round
 * gives back the volume that it moved, near where it was lost. Faces with no room are flats.
 */
export function fair(faces: Faces, { low, high }: Room, { averaging, fitting }: Rounds): Planes {
  const { directions, centres, links } = faces;
  const count = directions.length;
  const planes = { normals: new Float64Array(3 * count), heights: new Float64Array(count) };
  const { normals, heights } = planes;
  const points = centres.slice();
  const [cosines, gains, stiffnesses] = [0, 1, 2].map(() => new Float64Array(count));
  const confine = (): void => {
    for (let face = 0; face < count; face++) {
      const cosine = cosines[face];
      heights[face] = Math.min(high[face] * cosine, Math.max(low[face] * cosine, heights[face]));
    }
    place(faces, planes, points);
  };
  for (const steps of averaging) {
    findNormals(faces, points, normals);
    average(links, normals, steps);
    for (let face = 0; face < count; face++) {
      // Smoothing would neck a thin member at its joints. Round such a member the normals cancel.
      const agreement =
        normals[3 * face] ** 2 + normals[3 * face + 1] ** 2 + normals[3 * face + 2] ** 2;
      stiffnesses[face] = 1 + THIN_STIFFNESS * (1 - agreement);
      if (low[face] === high[face]) normals.fill(0, 3 * face, 3 * face + 3);
    }
    normalize(faces, normals);
    for (let face = 0; face < count; face++) {
      cosines[face] = Math.abs(normals[3 * face + (directions[face] >> 1)]);
      gains[face] = heights[face] * cosines[face];
    }
    average(links, gains, 2 * averaging[0]);
    for (let face = 0; face < count; face++) heights[face] -= stiffnesses[face] * gains[face];
    confine();
    for (let step = 0; step < fitting; step++) {
      fit(faces, planes, points);
      confine();
    }
  }
  return planes;
}
