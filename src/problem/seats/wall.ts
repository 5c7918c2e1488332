import { Vector3 } from 'three';
import { liesOn, type Seat } from '../../grid/seats.ts';
import type { Face } from '../contact.ts';
import { distanceOfPart } from '../distances.ts';
import type { Layout } from '../layout.ts';
import { cornersOf, nodePoint, normalOf } from '../load-kinds/nodes.ts';
import { refuse } from '../messages.ts';
import type { Shape } from '../shapes.ts';

/** The piece of the domain's true surface that a face of a cell stands for. */
export interface SurfacePoint {
  readonly face: Face;
  readonly point: Vector3;
  /** Outward. */
  readonly normal: Vector3;
  /** In faces. Seen along the true normal, the steps have the area of the true surface. */
  readonly area: number;
}

/** The faces of cells on a seat. */
export interface Wall<Of extends Seat = Seat> {
  readonly seat: Of;
  readonly points: readonly SurfacePoint[];
}

/** In cells. */
const STEP = 0.01;

export function areaOf(points: readonly SurfacePoint[]): number {
  return points.reduce((sum, { area }) => sum + area, 0);
}

/** Selects the boundary faces that a region holds or touches. */
export function selectFaces(
  shapes: readonly Shape[],
  path: string,
  layout: Layout,
): readonly Face[] {
  const sharp = shapes.find(({ flatAxes }) => flatAxes.length > 1);
  if (sharp) refuse(sharp.path, 'is a point or an edge, which has no area to press on');
  return layout.select(shapes, path, 'faces').faces;
}

/** Moves the middle of each face to the nearest point of the true surface. */
export async function surfacePoints(
  faces: readonly Face[],
  { grid, domain, keepVoid }: Layout,
): Promise<SurfacePoint[]> {
  const distance = await distanceOfPart(domain, keepVoid);
  const at = ({ x, y, z }: Vector3): number => distance(x, y, z);
  return faces.flatMap((face) => {
    const corners = cornersOf(grid, face).map((node) => nodePoint(grid, node));
    // A little inside, so that no difference is taken across an edge of the surface itself.
    const point = corners[0]
      .lerp(corners[corners.length - 1], 0.5)
      .addScaledVector(normalOf(face), -4 * STEP * grid.cellSize);
    const normal = new Vector3();
    for (const axis of grid.cells.keys()) {
      const step = new Vector3().setComponent(axis, STEP * grid.cellSize);
      normal.setComponent(axis, at(point.clone().add(step)) - at(point.clone().sub(step)));
    }
    point.addScaledVector(normal.normalize(), -at(point));
    const area = normal.dot(normalOf(face));
    return area > STEP ? [{ face, point, normal, area }] : [];
  });
}

export function wallOn<Of extends Seat>(
  seat: Of,
  points: readonly SurfacePoint[],
  cellSize: number,
): Wall<Of> {
  const isOn = ({ point, normal }: SurfacePoint): boolean =>
    liesOn(seat, { point: point.toArray(), normal: normal.toArray() }, cellSize);
  return { seat, points: points.filter(isOn) };
}

/** The area that each node of a wall stands for, in ascending order of the nodes. */
export function nodeAreas({ points }: Pick<Wall, 'points'>, { grid }: Layout): Map<number, number> {
  const areas = new Map<number, number>();
  for (const { face, area } of points) {
    const corners = cornersOf(grid, face);
    for (const node of corners) areas.set(node, (areas.get(node) ?? 0) + area / corners.length);
  }
  return new Map([...areas].sort(([a], [b]) => a - b));
}
