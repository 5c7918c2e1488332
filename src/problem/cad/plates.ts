import { Box2, ShapeUtils, Vector2 } from 'three';
import { LIMITS, requireAtMost } from '../limits.ts';
import type { Body } from '../mesh/bodies.ts';
import { formatList, quote, refuse } from '../messages.ts';
import { distance, type Curve, type Drawing, type Point } from './curves.ts';
import { joinLoops, type Gap, type Loop } from './loops.ts';
import { areaOf, crossingOf, encloses, type Polygon } from './polygons.ts';

interface Outline {
  readonly loop: Loop;
  readonly polygon: Polygon;
  readonly area: number;
  readonly box: Box2;
  readonly holes: Outline[];
  isHole?: boolean;
}

/** As a share of the drawing's size. An outline that is thinner, or a crossing, is rounding. */
const HAIR = 1e-7;
const MOST_NAMED = 8;

const toVector = ([x, y]: Point): Vector2 => new Vector2(x, y);
const boxOf = (points: readonly Point[]): Box2 => new Box2().setFromPoints(points.map(toVector));
const place = (point: Point): string => `(${point.map((c) => +c.toPrecision(6)).join(', ')})`;

export function listLayers({ layers }: Drawing): string {
  const names = [...layers].slice(0, MOST_NAMED).map(quote);
  return formatList(layers.size > MOST_NAMED ? [...names, 'others'] : names, 'and');
}

function explainGap({ at, nearest }: Gap): string {
  if (!nearest) return `has an open outline: a line that ends at ${place(at)} joins nothing`;
  const width = Number(distance(at, nearest).toPrecision(3));
  return `has an open outline, with a gap of ${width} between ${place(at)} and ${place(nearest)}`;
}

/** Gives the outer outlines. One that lies in an odd number of others is a hole of the innermost. */
function nest(outlines: readonly Outline[]): Outline[] {
  const bySize = outlines.toSorted((a, b) => Math.abs(b.area) - Math.abs(a.area));
  bySize.forEach((outline, i) => {
    // Three corners vote, as outlines may touch.
    const { polygon } = outline;
    const corners = [0, 1, 2].map((k) => polygon[Math.floor((k * polygon.length) / 3)]);
    const host = bySize.findLast(
      (other, j) =>
        j < i &&
        other.box.containsBox(outline.box) &&
        corners.filter((corner) => encloses(other.polygon, corner)).length > 1,
    );
    outline.isHole = host && !host.isHole;
    if (outline.isHole) host?.holes.push(outline);
  });
  return outlines.filter(({ isHole }) => !isHole);
}

/** The wall that stands on a curve, from `-height` to `height`. It faces to the curve's right. */
function wallOn(curve: Curve, height: number): Float64Array {
  const [low, high] = [-height, height];
  return Float64Array.from(
    curve.slice(1).flatMap((b, i) => {
      const a = curve[i];
      return [...a, low, ...b, low, ...b, high, ...a, low, ...b, high, ...a, high];
    }),
  );
}

/** Nothing if the triangles do not cover just the area between the outline and its holes. */
function plateOf(outer: Outline, size: number): Body | undefined {
  const outlines = [outer, ...outer.holes];
  const [contour, ...holes] = outlines.map(({ polygon }) => polygon.map(toVector));
  const corners = ShapeUtils.triangulateShape(contour, holes);
  const points = [contour, ...holes].flat();
  const facets = corners.map((triangle) => triangle.map((i) => points[i]));
  const covered = facets.reduce((sum, facet) => sum + Math.abs(ShapeUtils.area(facet)), 0);
  const area = outer.holes.reduce((rest, hole) => rest - Math.abs(hole.area), Math.abs(outer.area));
  if (!(Math.abs(covered / area - 1) < 1e-4)) return undefined;
  const faces = outlines.flatMap(({ loop, area, isHole = false }) =>
    loop.map((curve) => wallOn(area < 0 === isHole ? curve : curve.toReversed(), size)),
  );
  const triangles = Float64Array.from(facets.flat().flatMap(({ x, y }) => [x, y, 0]));
  return { name: '', triangles, faces };
}

/** The areas that the drawing's outlines enclose, as a cutter would leave them. */
export function platesOf(drawing: Drawing, where: string): Body[] {
  const hint =
    drawing.layers.size > 1 ? `, or name one layer as "body": it has ${listLayers(drawing)}` : '';
  const size = Math.max(...boxOf(drawing.curves.flat()).getSize(new Vector2()).toArray());
  const loops = size > 0 ? joinLoops(drawing.curves, size) : [];
  if (!Array.isArray(loops)) refuse(where, `${explainGap(loops)}; close or delete it${hint}`);
  requireAtMost(loops.length, LIMITS.outlines, 'outlines', where);
  const polygons = loops.map((loop) => loop.flatMap((curve) => curve.slice(1)));
  const crossing = crossingOf(polygons, HAIR * size, where);
  if (crossing) {
    refuse(where, `has outlines that cross at ${place(crossing)}; trim or unite them${hint}`);
  }
  const outlines = polygons
    .map((polygon, i) => ({ loop: loops[i], polygon, area: areaOf(polygon), box: boxOf(polygon) }))
    .filter(({ area }) => Math.abs(area) > HAIR * size ** 2)
    .map((outline) => ({ ...outline, holes: [] }));
  if (outlines.length === 0) refuse(where, 'holds no closed outline in the xy plane');
  return nest(outlines).map(
    (outer) =>
      plateOf(outer, size) ??
      refuse(where, `has outlines that overlap near ${place(outer.polygon[0])}; unite them${hint}`),
  );
}
