import { Vector3 } from 'three';
import { cellShape, positionOf, type Grid } from '../../grid/grid.ts';
import type { Face } from '../../problem/contact.ts';
import type { Point } from '../../viewer/drawings.ts';
import { vectorOf } from './triangles.ts';

/** A point of the part's surface, and the outward normal there. */
export interface Foothold {
  readonly point: Point;
  readonly normal: Point;
}

const MOST = 14;
/** As a share of the grid's diagonal: how far apart footholds stay. */
const SPACING = 0.04;
/** In cells. Within it the normals of the steps add up to that of the surface. */
const SMOOTHING = 2.5;

/** A few points spread over boundary faces, each as far from the others as it can be. */
export function footholdsOn(grid: Grid, faces: readonly Face[]): Foothold[] {
  const { cellSize, cells } = grid;
  const normals = faces.map(({ axis, side }) => new Vector3().setComponent(axis, side));
  const points = faces.map(({ cell }, i) =>
    vectorOf(positionOf(cellShape(grid), cell))
      .addScalar(0.5)
      .addScaledVector(normals[i], 0.5),
  );
  const middle = points
    .reduce((sum, point) => sum.add(point), new Vector3())
    .divideScalar(faces.length);
  const largest = (values: number[]): number =>
    values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
  const gaps = points.map(() => Infinity);
  const footholds: Foothold[] = [];
  let next = largest(points.map((point) => -point.distanceTo(middle)));
  while (footholds.length < MOST && gaps[next] > SPACING * Math.hypot(...cells)) {
    const normal = new Vector3();
    points.forEach((point, i) => {
      const distance = point.distanceTo(points[next]);
      gaps[i] = Math.min(gaps[i], distance);
      // The far side of a thin wall is not the same surface.
      if (distance < SMOOTHING && normals[i].dot(normals[next]) >= 0) normal.add(normals[i]);
    });
    footholds.push({
      point: grid.origin.map((low, axis) => low + cellSize * points[next].getComponent(axis)),
      normal: normal.normalize().toArray().slice(0, cells.length),
    });
    next = largest(gaps);
  }
  return footholds;
}
