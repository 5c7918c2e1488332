import { Vector3 } from 'three';
import { type Net, startPositions } from './net.ts';
import type { SurfaceNet } from './surface-net.ts';

/** No triangle is thinner than this, in cells. */
export const LEAST_ALTITUDE = 1 / 32;

const [ab, ac, bd, normal, scratch] = Array.from({ length: 5 }, () => new Vector3());

/** Cuts each quad along its better diagonal, and fans a face with midpoints from one of them. */
export function triangulate(
  { quads, midpoints }: SurfaceNet,
  positions: Float64Array,
): Uint32Array {
  const triangles = new Uint32Array(3 * (quads.length / 2 + midpoints.size));
  let count = 0;
  for (let first = 0; first < quads.length; first += 4) {
    const polygon: number[] = [];
    let apex: number | undefined;
    for (let side = first; side < first + 4; side++) {
      polygon.push(quads[side]);
      const midpoint = midpoints.get(side);
      if (midpoint !== undefined) apex = polygon.push(midpoint) - 1;
    }
    apex ??= betterApex(positions, polygon);
    for (let corner = apex + 1; corner < apex + polygon.length - 1; corner++) {
      triangles[count++] = polygon[apex];
      triangles[count++] = polygon[corner % polygon.length];
      triangles[count++] = polygon[(corner + 1) % polygon.length];
    }
  }
  return triangles;
}

/** Draws the corners of slivers back towards the stepped boundary, which has none. */
export function widenSlivers(net: Net, triangles: Uint32Array, positions: Float64Array): void {
  const start = startPositions(net);
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (let first = 0; first < triangles.length; first += 3) {
      while (altitudeOf(positions, triangles, first) < LEAST_ALTITUDE) {
        hasMoved = true;
        for (const vertex of triangles.subarray(first, first + 3)) {
          for (let i = 3 * vertex; i < 3 * vertex + 3; i++)
            positions[i] += (start[i] - positions[i]) / 16;
        }
      }
    }
  }
}

/** The shorter diagonal, unless it runs outside the quad or cuts a sliver off it. */
function betterApex(positions: Float64Array, [a, b, c, d]: number[]): number {
  span(ac, positions, a, c);
  span(bd, positions, b, d);
  span(ab, positions, a, b);
  normal.crossVectors(ac, bd);
  // The diagonals cross at these fractions of their lengths.
  const alongAc = scratch.crossVectors(ab, bd).dot(normal) / normal.lengthSq();
  const alongBd = scratch.crossVectors(ab, ac).dot(normal) / normal.lengthSq();
  const meritOfAc = Math.min(alongBd, 1 - alongBd) * bd.lengthSq();
  const meritOfBd = Math.min(alongAc, 1 - alongAc) * ac.lengthSq();
  return meritOfAc >= meritOfBd ? 0 : 1;
}

function altitudeOf(positions: Float64Array, triangles: Uint32Array, first: number): number {
  span(ab, positions, triangles[first], triangles[first + 1]);
  span(ac, positions, triangles[first], triangles[first + 2]);
  const longest = Math.max(ab.lengthSq(), ac.lengthSq(), ab.distanceToSquared(ac));
  return Math.sqrt(normal.crossVectors(ab, ac).lengthSq() / longest);
}

function span(target: Vector3, positions: Float64Array, from: number, to: number): void {
  target.fromArray(positions, 3 * to).sub(scratch.fromArray(positions, 3 * from));
}
