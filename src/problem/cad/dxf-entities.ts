import { refuse } from '../messages.ts';
import { apply, arc, bulged, distance, scaled, spline } from './curves.ts';
import type { Affine, Curve, Point } from './curves.ts';
import { numberIn, numbersIn, type DxfRecord } from './dxf-records.ts';

/** A record, with the vertices that follow it if it is an old-style polyline. */
export interface Entity extends DxfRecord {
  readonly vertices: DxfRecord[];
}

const TURN = 2 * Math.PI;
const MOST_DEGREE = 11;
const FLAG = { closed: 1, spatial: 8, mesh: 16 | 64, splineFrame: 16 };

export const pointIn = (record: DxfRecord, code: number): Point => [
  numberIn(record, code),
  numberIn(record, code + 10),
];

function pointsIn(record: DxfRecord, code: number): Point[] {
  const ys = numbersIn(record, code + 10);
  return numbersIn(record, code).map((x, i) => [x, ys[i]]);
}

/** From an entity's own coordinates. One that was mirrored faces down, and has its x reversed. */
export function frameOf(entity: DxfRecord, where: string): Affine {
  const z = numberIn(entity, 230, 1);
  if (Math.hypot(...pointIn(entity, 210)) < 1e-4 * Math.abs(z)) return scaled(Math.sign(z), 1);
  refuse(where, `has a ${entity.type} that is tilted out of the xy plane; export a flat view`);
}

/** Anticlockwise, and a whole turn if the angles are the same. */
function sweepOf(start: number, end: number): number {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  return sweep < 1e-9 || (sweep < 1e-4 && end - start > 1) ? TURN : sweep;
}

function* polyline(entity: Entity, frame: Affine): Generator<Curve> {
  const vertices = entity.vertices.filter((each) => !(numberIn(each, 70) & FLAG.splineFrame));
  for (const group of entity.type === 'LWPOLYLINE' ? entity.groups : []) {
    if (group[0] === 10) vertices.push({ type: 'VERTEX', groups: [] });
    vertices.at(-1)?.groups.push(group);
  }
  const count = vertices.length - (numberIn(entity, 70) & FLAG.closed ? 0 : 1);
  for (let i = 0; i < count; i++) {
    const [from, to] = [i, (i + 1) % vertices.length].map((k) => pointIn(vertices[k], 10));
    yield bulged(from, to, numberIn(vertices[i], 42)).map((point) => apply(frame, point));
  }
}

/** The cubic spline through fit points, spaced by their chords, as CAD programs draw it. */
function throughPoints(entity: DxfRecord): Curve {
  const given = pointsIn(entity, 11);
  const isClosed = (numberIn(entity, 70) & FLAG.closed) > 0;
  const points = [...given, ...(isClosed ? given.slice(0, 1) : [])].filter(
    (point, i, all) => i === 0 || distance(point, all[i - 1]) > 0,
  );
  const last = points.length - 1;
  if (last < 1) return [];
  const lengths = points.slice(1).map((point, i) => distance(point, points[i]));
  const ends = [12, 13].map((code) => pointIn(entity, code));
  const [xs, ys] = [0, 1].map((k) => {
    const slopes = lengths.map((length, i) => (points[i + 1][k] - points[i][k]) / length);
    const tangents = points.map(() => 0);
    // Gauss–Seidel on the conditions of continuous curvature. Each sweep halves the error or better.
    for (let sweep = 0; sweep < 40; sweep++) {
      for (let i = 0; i <= last; i++) {
        const [before, after] = [(i + last - 1) % last, i % last];
        const stated = i % last === 0 ? ends[i / last] : [0, 0];
        const a = i === 0 && !isClosed ? 0 : 1 / lengths[before];
        const b = i === last && !isClosed ? 0 : 1 / lengths[after];
        const pull =
          a * (3 * slopes[before] - tangents[before]) +
          b * (3 * slopes[after] - tangents[after + 1]);
        const size = Math.hypot(...stated);
        tangents[i] = size > 0 ? stated[k] / size : pull / (2 * (a + b));
      }
    }
    return tangents;
  });
  const handle = (i: number, by: number): Point => [
    points[i][0] + (by * xs[i]) / 3,
    points[i][1] + (by * ys[i]) / 3,
  ];
  const controls = lengths.flatMap((length, i) => [
    handle(i, length),
    handle(i + 1, -length),
    points[i + 1],
  ]);
  const knots = [0, ...points.flatMap((_, i) => [i, i, i]), last];
  return spline(3, knots, [points[0], ...controls]);
}

function splineOf(entity: DxfRecord, where: string): Curve {
  const [degree, knots] = [numberIn(entity, 71, 3), numbersIn(entity, 40)];
  const controls = pointsIn(entity, 10);
  if (controls.length === 0) return throughPoints(entity);
  const isSound =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= MOST_DEGREE &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, i) => knot >= (knots[i - 1] ?? knot));
  if (!isSound) refuse(where, 'is damaged: the knots of a SPLINE do not fit its degree and points');
  return spline(degree, knots, controls, numbersIn(entity, 41));
}

/** The curves that an entity draws. Text, dimensions, hatches and the like have none. */
export function curvesOf(entity: Entity, where: string): Iterable<Curve> {
  const [x, y] = pointIn(entity, 10);
  const flags = numberIn(entity, 70);
  switch (entity.type) {
    case 'LINE':
      return [[pointIn(entity, 10), pointIn(entity, 11)]];
    case 'CIRCLE':
    case 'ARC': {
      const [radius, [side]] = [numberIn(entity, 40), frameOf(entity, where)];
      const [start, end] = [50, 51].map((code) => (numberIn(entity, code) * Math.PI) / 180);
      return [arc([side * radius, 0, 0, radius, side * x, y], start, sweepOf(start, end))];
    }
    case 'ELLIPSE': {
      const [u, v] = pointIn(entity, 11);
      const ratio = numberIn(entity, 40, 1) * frameOf(entity, where)[0];
      const [start, end] = [numberIn(entity, 41), numberIn(entity, 42)];
      return [arc([u, v, -ratio * v, ratio * u, x, y], start, sweepOf(start, end))];
    }
    case 'LWPOLYLINE':
    case 'POLYLINE':
      if (flags & FLAG.mesh) return [];
      return polyline(entity, flags & FLAG.spatial ? scaled(1, 1) : frameOf(entity, where));
    case 'SPLINE':
      return [splineOf(entity, where)];
  }
  return [];
}
