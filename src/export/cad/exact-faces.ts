import { Plane, Vector3 } from 'three';
import { OFF_ROUND, type Round } from './cylinders.ts';
import { FREE, type Skin } from './skin.ts';

/** `side` is 1 on a boss, and −1 in a bore. */
export type Exact = Plane | (Round & { readonly side: number });

/** In cells. The Booleans work in single precision. */
const ON_SURFACE = 1e-3;
/** In squares of a cell's side: the least area of a face with a sharp rim, and of any other. */
const [LEAST_SEAT, LEAST_FLAT] = [1, 30];
/** The cosine of the gentlest bend that is sharp, and of the most that a facet leans on its cylinder. */
const SHARP = 0.9;

const radialOf = ({ centre, axis }: Round, point: Vector3): Vector3 =>
  point.clone().sub(centre).projectOnPlane(axis);

export function normalAt(surface: Exact, point: Vector3): Vector3 {
  if (surface instanceof Plane) return surface.normal;
  return radialOf(surface, point).setLength(surface.side);
}

/** Moves a point onto all of these surfaces, by projecting it on each in turn. */
export function snap(point: Vector3, surfaces: readonly Exact[]): Vector3 {
  for (let sweep = surfaces.length > 1 ? 50 : 1; sweep > 0; sweep--) {
    for (const surface of surfaces) {
      if (surface instanceof Plane) surface.projectPoint(point.clone(), point);
      else {
        const radial = radialOf(surface, point);
        point.addScaledVector(radial, surface.radius / radial.length() - 1);
      }
    }
  }
  return point;
}

/**
 * Labels the triangles that lie on one of the cylinders or on any plane, and moves their corners
 * exactly onto it. Gives the surface of each label.
 */
export function findExactFaces(skin: Skin, rounds: readonly Round[], cellSize: number): Exact[] {
  const { points, labels } = skin;
  const slack = ON_SURFACE * cellSize;
  const normals = [...skin.triangles.values()].map((corners) => skin.normalOf(corners));
  const areas = normals.map((normal) => normal.length() / 2);
  for (const normal of normals) normal.normalize();
  const surfaces: Exact[] = [];
  const isTried = new Uint8Array(labels.length);

  const grow = (seed: number, joins: (triangle: number) => boolean): Set<number> => {
    const patch = new Set([seed]);
    for (const t of patch) {
      isTried[t] = 1;
      for (const next of skin.trianglesBeside(t)) {
        if (labels[next] === FREE && !patch.has(next) && joins(next)) patch.add(next);
      }
    }
    return patch;
  };
  /** A chance flat of a smooth surface would only add a ragged rim. */
  const adopt = (patch: ReadonlySet<number>, surface: Exact): void => {
    const area = [...patch].reduce((sum, t) => sum + areas[t], 0) / cellSize ** 2;
    if (area < LEAST_SEAT) return;
    const isFirm = [...patch].flatMap((t) =>
      skin
        .trianglesBeside(t)
        .filter((next) => !patch.has(next))
        .map((next) => labels[next] !== FREE || normals[next].dot(normals[t]) < SHARP),
    );
    const isSeat = patch.size > 1 && isFirm.filter(Boolean).length >= isFirm.length / 2;
    if (!isSeat && area < LEAST_FLAT) return;
    for (const t of patch) labels[t] = surfaces.length;
    surfaces.push(surface);
  };

  for (const round of rounds) {
    const radial = new Vector3();
    const isOn = points.map((point) => {
      const distance = radial.subVectors(point, round.centre).cross(round.axis).length();
      return Math.abs(distance - round.radius) < round.sag + OFF_ROUND * cellSize;
    });
    const sideOf = (t: number): number => {
      const corners = skin.cornersOf(t);
      if (!corners.every((vertex) => isOn[vertex])) return 0;
      const lean = radialOf(round, points[corners[0]]).normalize().dot(normals[t]);
      const isAlong = Math.abs(normals[t].dot(round.axis)) < 0.1;
      return isAlong && Math.abs(lean) > SHARP ? Math.sign(lean) : 0;
    };
    isTried.fill(0);
    labels.forEach((label, seed) => {
      const side = label === FREE && !isTried[seed] && sideOf(seed);
      if (!side) return;
      const patch = grow(seed, (t) => sideOf(t) === side);
      // A plane that touches the cylinder does not turn with it.
      const turns = [...patch].some((t) => normals[t].dot(normals[seed]) < 0.99);
      if (turns) adopt(patch, { ...round, side });
    });
  }

  isTried.fill(0);
  for (const seed of [...labels.keys()].sort((a, b) => areas[b] - areas[a])) {
    if (labels[seed] !== FREE || isTried[seed]) continue;
    const origin = points[skin.cornersOf(seed)[0]];
    const plane = new Plane().setFromNormalAndCoplanarPoint(normals[seed], origin);
    const sum = normals[seed].clone().multiplyScalar(areas[seed]);
    const patch = grow(seed, (t) => {
      const isOn = skin
        .cornersOf(t)
        .every((v) => Math.abs(plane.distanceToPoint(points[v])) < slack);
      if (!isOn || normals[t].dot(plane.normal) < 0) return false;
      // One triangle's normal is too rough to reach across a wide face.
      plane.setFromNormalAndCoplanarPoint(
        sum.addScaledVector(normals[t], areas[t]).clone().normalize(),
        origin,
      );
      return true;
    });
    const along = plane.normal.clone().round();
    if (along.distanceTo(plane.normal) < 1e-5) plane.setFromNormalAndCoplanarPoint(along, origin);
    adopt(patch, plane);
  }

  points.forEach((point, vertex) => {
    const around = new Set(skin.fans[vertex].map((t) => labels[t]));
    snap(
      point,
      [...around].flatMap((label) => surfaces[label] ?? []),
    );
  });
  return surfaces;
}
