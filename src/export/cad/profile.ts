import { Triangle, Vector3 } from 'three';
import type { Boundary } from '../../geometry/boundary.ts';
import { loopsOf } from '../../geometry/loops.ts';
import { areaOf, encloses } from '../../problem/cad/polygons.ts';
import { fitLoop, type KnownCircle, type Span } from './arcs.ts';
import { OFF_ROUND, type Round } from './cylinders.ts';

/** For each piece its outer loop, which runs anticlockwise, and then those of its holes. */
export type Profile = Span[][][];

/** A 2D boundary, drawn along an axis. Its coordinates are the next two axes, in cyclic order. */
export interface Prism {
  readonly section: Boundary;
  readonly axis: number;
  readonly low: number;
  readonly high: number;
}

/** In cells. A corner that is nearer to an end is on it. */
const ON_END = 1e-3;
/** Seen along the axis, the walls of a prism show at most this share of the area of its end. */
const MOST_LEAN = 1e-3;

/** The lines and arcs of a section across `axis`. */
export function profileOf(
  section: Boundary,
  rounds: readonly Round[],
  cellSize: number,
  axis = 2,
): Profile {
  const circles = rounds
    .filter((round) => Math.abs(round.axis.getComponent(axis)) > 1 - 1e-9)
    .map(({ centre, radius, sag }): KnownCircle => {
      const [x, y] = [1, 2].map((step) => centre.getComponent((axis + step) % 3));
      return { centre: [x, y], radius, sag: sag + OFF_ROUND * cellSize };
    });
  const loops = loopsOf(section)
    .map((points) => ({ points, area: areaOf(points), spans: fitLoop(points, circles, cellSize) }))
    .filter(({ spans }) => spans.length > 0);
  // Smallest first, so that a hole goes to the innermost outline around it.
  const outers = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const pieces = outers.map(({ spans }) => [spans]);
  for (const { points, spans } of loops.filter(({ area }) => area < 0)) {
    pieces[outers.findIndex((outer) => encloses(outer.points, points[0]))]?.push(spans);
  }
  return pieces.reverse();
}

function prismAlong(
  { positions, facets }: Boundary,
  axis: number,
  slack: number,
): Prism | undefined {
  const heights = positions.filter((_, i) => i % 3 === axis);
  const [low, high] = [Math.min, Math.max].map((f) =>
    heights.reduce((a, b) => f(a, b), heights[0]),
  );
  const [triangle, normal] = [new Triangle(), new Vector3()];
  const rim = new Map<number, [number, number]>();
  let [end, lean] = [0, 0];
  for (let first = 0; first < facets.length; first += 3) {
    const corners = [...facets.subarray(first, first + 3)];
    [triangle.a, triangle.b, triangle.c].forEach((p, k) => p.fromArray(positions, 3 * corners[k]));
    const seen = triangle.getArea() * Math.abs(triangle.getNormal(normal).getComponent(axis));
    if (corners.every((vertex) => heights[vertex] > high - slack)) {
      end += seen;
      corners.forEach((from, k) => {
        const to = corners[(k + 1) % 3];
        if (!rim.delete(to * heights.length + from))
          rim.set(from * heights.length + to, [from, to]);
      });
    } else if (!corners.every((vertex) => heights[vertex] < low + slack)) lean += seen;
  }
  if (!(lean < MOST_LEAN * end)) return undefined;
  const flat = new Float64Array(2 * heights.length).map(
    (_, i) => positions[3 * (i >> 1) + ((axis + 1 + (i % 2)) % 3)],
  );
  const sides = Uint32Array.from([...rim.values()].flat());
  return { section: { dimension: 2, positions: flat, facets: sides }, axis, low, high };
}

/** The solid as a prism along an axis of the grid, if it is one. */
export function prismOf(boundary: Boundary, cellSize: number): Prism | undefined {
  return [2, 1, 0].reduce<Prism | undefined>(
    (found, axis) => found ?? prismAlong(boundary, axis, ON_END * cellSize),
    undefined,
  );
}
