import { Triangle, Vector3 } from 'three';
import type { Draft } from './draft.ts';
import { type Loop, loopsOf } from './loops.ts';
import { HalfEdges } from './remesh/half-edges.ts';

/** A sharp corner of an outline, or a point on a sharp edge of a surface. */
export interface Corner {
  readonly at: Vector3;
  /** Out of the body, midway between its two faces. */
  readonly normal: Vector3;
  /** The angle between the faces' normals. Below zero, the corner is re-entrant. */
  readonly turn: number;
}

/** Faces that turn less than this are facets of one curve. */
const LEAST_TURN = Math.PI / 6;

/** In cells. A narrower face is left by a Boolean, and its normal means nothing. */
const NARROWEST = 0.01;

/** In cells, along an edge. */
const SPACING = 0.5;

/** `along` is the edge, as the face with the normal `before` runs along it. */
function bendOf(before: Vector3, after: Vector3, along: Vector3): Omit<Corner, 'at'> {
  const sign = Math.sign(before.clone().cross(after).dot(along));
  return { normal: before.clone().add(after).normalize(), turn: sign * before.angleTo(after) };
}

function cornersOfOutline(loops: readonly Loop[]): Corner[] {
  const up = new Vector3(0, 0, 1);
  return loops.flatMap((loop) => {
    const points = loop.map(([x, y]) => new Vector3(x, y));
    const sides = points
      .map((at, i) => ({ at, side: points[(i + 1) % points.length].clone().sub(at) }))
      .filter(({ side }) => side.length() > NARROWEST)
      .map(({ at, side }) => ({ at, normal: side.cross(up).normalize() }));
    return sides
      .map(({ at, normal }, i) => ({ at, ...bendOf(sides.at(i - 1)?.normal ?? up, normal, up) }))
      .filter(({ turn }) => Math.abs(turn) > LEAST_TURN);
  });
}

function cornersOfSurface(draft: Draft): Corner[] {
  const mesh = new HalfEdges(draft);
  const pointOf = (vertex: number): Vector3 => new Vector3().fromArray(draft.positions, 3 * vertex);
  const corners: Corner[] = [];
  mesh.twins.forEach((twin, edge) => {
    if (twin < edge) return;
    const [from, to] = [pointOf(mesh.starts[edge]), pointOf(mesh.starts[twin])];
    const along = to.clone().sub(from);
    const faces = [
      new Triangle(from, to, pointOf(mesh.apex(edge))),
      new Triangle(to, from, pointOf(mesh.apex(twin))),
    ];
    if (faces.some((face) => 2 * face.getArea() <= NARROWEST * along.length())) return;
    const [before, after] = faces.map((face) => face.getNormal(new Vector3()));
    const bend = bendOf(before, after, along);
    if (Math.abs(bend.turn) <= LEAST_TURN) return;
    const steps = Math.ceil(along.length() / SPACING);
    for (let step = 0; step <= steps; step++) {
      corners.push({ at: from.clone().lerp(to, step / steps), ...bend });
    }
  });
  return corners;
}

export function cornersOf(draft: Draft): Corner[] {
  return draft.dimension === 2 ? cornersOfOutline(loopsOf(draft)) : cornersOfSurface(draft);
}
