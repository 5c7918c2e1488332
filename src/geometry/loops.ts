import { ShapeUtils, Vector2 } from 'three';
import type { Grid } from '../grid/grid.ts';
import { inCells } from '../problem/block.ts';
import type { Boundary } from './boundary.ts';

/** A closed polygon: anticlockwise round solid, and clockwise round a hole. */
export type Loop = readonly (readonly [x: number, y: number])[];

/** Triangles to draw or to write. */
export interface Surface {
  /** x, y and z of each vertex, in the problem's coordinates. */
  readonly positions: Float64Array;
  /** Three vertices for each triangle, anticlockwise seen from outside. */
  readonly triangles: Uint32Array;
}

/** The loops of a 2D boundary, in its own coordinates. */
export function loopsOf({ positions, facets }: Boundary): Loop[] {
  const next = new Int32Array(positions.length / 2).fill(-1);
  for (let at = 0; at < facets.length; at += 2) next[facets[at]] = facets[at + 1];
  const loops: Loop[] = [];
  for (let first = 0; first < next.length; first++) {
    const loop: [number, number][] = [];
    for (let vertex = first; next[vertex] >= 0;) {
      loop.push([positions[2 * vertex], positions[2 * vertex + 1]]);
      [next[vertex], vertex] = [-1, next[vertex]];
    }
    if (loop.length > 0) loops.push(loop);
  }
  return loops;
}

export function boundaryOfLoops(loops: readonly Loop[]): Boundary {
  const facets: number[] = [];
  for (const { length } of loops) {
    const first = facets.length / 2;
    for (let i = 0; i < length; i++) facets.push(first + i, first + ((i + 1) % length));
  }
  const positions = Float64Array.from(loops.flat(2));
  return { dimension: 2, positions, facets: Uint32Array.from(facets) };
}

function encloses(loop: readonly Vector2[], { x, y }: Vector2): boolean {
  let inside = false;
  loop.forEach((a, i) => {
    const b = loop[(i + 1) % loop.length];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  });
  return inside;
}

/** A 3D boundary's own triangles, or those that fill a 2D one at z = 0. */
export function surfaceOf(boundary: Boundary): Surface {
  if (boundary.dimension === 3)
    return { positions: boundary.positions, triangles: boundary.facets };
  const loops = loopsOf(boundary).map((loop) => loop.map(([x, y]) => new Vector2(x, y)));
  // Smallest first, so that a hole goes to the innermost outline around it.
  const pieces = loops
    .map((outline) => ({ outline, area: ShapeUtils.area(outline), holes: [] as Vector2[][] }))
    .filter(({ area }) => area > 0)
    .sort((a, b) => a.area - b.area);
  for (const hole of loops.filter((loop) => ShapeUtils.area(loop) < 0)) {
    pieces.find(({ outline }) => encloses(outline, hole[0]))?.holes.push(hole);
  }
  const positions: number[] = [];
  const triangles: number[] = [];
  for (const { outline, holes } of pieces) {
    const first = positions.length / 3;
    for (const i of ShapeUtils.triangulateShape(outline, holes).flat()) triangles.push(first + i);
    for (const { x, y } of [outline, ...holes].flat()) positions.push(x, y, 0);
  }
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}

/** As pictures take it: an outline in cells from the grid's origin, or a surface. */
export function drawingOf(boundary: Boundary, grid: Grid): Loop[] | Surface {
  if (boundary.dimension === 3) return surfaceOf(boundary);
  const positions = boundary.positions.map((c, i) => inCells(grid, i % 2, c));
  return loopsOf({ ...boundary, positions });
}
