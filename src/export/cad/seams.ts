import { Plane } from 'three';
import { normalAt, snap, type Exact } from './exact-faces.ts';
import type { Skin } from './skin.ts';

/** Two vertices on one line along a cylinder, one on each of the rims that run round it. */
export type Seam = readonly [number, number];

/** The vertices of each loop round a face. */
export function rimsOf(skin: Skin, triangles: readonly number[]): number[][] {
  const label = skin.labels[triangles[0]];
  const isRim = (from: number, to: number): boolean => skin.labels[skin.leftOf(to, from)] !== label;
  const seen = new Set<string>();
  const rims: number[][] = [];
  for (const t of triangles) {
    for (const first of skin.cornersOf(t)) {
      const rim: number[] = [];
      let [from, to] = [first, skin.after(t, first)];
      while (isRim(from, to) && !seen.has(`${from} ${to}`)) {
        seen.add(`${from} ${to}`);
        rim.push(from);
        // Turning through the face finds the right way on where it touches itself.
        let next = skin.after(skin.leftOf(from, to), to);
        while (!isRim(to, next)) next = skin.after(skin.leftOf(next, to), to);
        [from, to] = [to, next];
      }
      if (rim.length > 0) rims.push(rim);
    }
  }
  return rims;
}

/**
 * Gives a face that runs all round its cylinder a seam, without which OpenCASCADE takes it for a
 * surface of another kind. One end is moved along its rim, into line with the other. Both are pinned.
 */
export function seamOf(
  skin: Skin,
  surfaces: readonly Exact[],
  triangles: readonly number[],
): Seam | undefined {
  const surface = surfaces[skin.labels[triangles[0]]];
  if (surface instanceof Plane) return undefined;
  const rims = rimsOf(skin, triangles);
  const normals = new Map(rims.flat().map((v) => [v, normalAt(surface, skin.points[v])]));
  const turn = (a: number, b: number): number => {
    const [p, q] = [a, b].map((vertex) => normals.get(vertex) ?? surface.axis);
    return Math.atan2(p.clone().cross(q).dot(surface.axis), p.dot(q));
  };
  const sidesOf = (rim: number[]): Seam[] => rim.map((v, i) => [v, rim[(i + 1) % rim.length]]);
  const round = rims.filter(
    (rim) => Math.abs(sidesOf(rim).reduce((sum, side) => sum + turn(...side), 0)) > Math.PI,
  );
  if (round.length !== 2) return undefined;

  const sides = rims.flatMap(sidesOf);
  const isClear = (seam: Seam): boolean =>
    sides.every((side) => {
      const [p, q] = side.map((vertex) => turn(seam[0], vertex));
      return p * q > 0 || Math.abs(p - q) > Math.PI || side.some((vertex) => seam.includes(vertex));
    });
  const movable = round[1].filter((v) => skin.rimAt(v).length === 2 && !skin.pinned.has(v));
  const seam = (movable.length > 0 ? round[0] : [])
    .map((a): Seam => {
      const nearness = (b: number): number =>
        normals.get(a)?.dot(normals.get(b) ?? surface.axis) ?? 0;
      return [a, movable.reduce((best, b) => (nearness(b) > nearness(best) ? b : best))];
    })
    .sort((p, q) => Math.abs(turn(...p)) - Math.abs(turn(...q)))
    .find(isClear);
  if (!seam) return undefined;
  const [fixed, moved] = seam.map((vertex) => skin.points[vertex]);
  const across = normalAt(surface, fixed).cross(surface.axis);
  const around = new Set(skin.fans[seam[1]].flatMap((t) => surfaces[skin.labels[t]] ?? []));
  snap(moved, [...around, new Plane().setFromNormalAndCoplanarPoint(across, fixed)]);
  for (const vertex of seam) skin.pinned.add(vertex);
  return seam;
}
