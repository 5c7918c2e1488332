import Delaunator from 'delaunator';
import type { CutCells } from '../cut/cut-cells.ts';
import { cellAlong, elementNear, firstFrom } from '../cut/elements.ts';
import { toLocal } from '../fem/mesh.ts';
import type { Sites } from '../fem/recovery.ts';
import { gapTo } from '../fem/samples.ts';
import type { Boundary } from '../geometry/boundary.ts';
import type { ShapeSurface } from '../record.ts';

/** Triangles to draw a shape with, and the element that each of their vertices lies in. */
export interface Drawing {
  readonly drawing: Omit<ShapeSurface, 'fields'>;
  readonly sites: Sites;
  /** The vertices before this are on the boundary. */
  readonly firstInner: number;
}

/** In cells of the lattice: how far from any element a vertex may be, at a sharp tip. */
const REACH = 3;
const local = new Float64Array(3);

function locate(cells: CutCells, points: ArrayLike<number>, first: number, reach: number): number {
  const { origin, cellSize } = cells.lattice;
  return elementNear(
    cells,
    origin.map((low, axis) => (points[first + axis] - low) / cellSize),
    reach,
  );
}

/** For each vertex the nearest element that one of its facets bounds, so never one across a gap. */
function elementsOf(
  cells: CutCells,
  facets: (facet: number) => ArrayLike<number>,
  points: Float64Array,
): Uint32Array {
  const { bounding, fragments } = cells;
  const elements = new Int32Array(points.length / 3).fill(-1);
  const least = new Float32Array(elements.length).fill(REACH);
  for (let element = 0; element < cells.count; element++) {
    for (let i = bounding.starts[element]; i < bounding.starts[element + 1]; i++) {
      const vertices = facets(fragments.facets[bounding.order[i]]);
      for (let k = 0; k < vertices.length; k++) {
        if (least[vertices[k]] === 0) continue;
        toLocal(cells, element, points, 3 * vertices[k], local);
        const gap = Math.max(
          -local[0],
          local[0] - 1,
          -local[1],
          local[1] - 1,
          -local[2],
          local[2] - 1,
          0,
        );
        if (gap >= least[vertices[k]]) continue;
        least[vertices[k]] = gap;
        elements[vertices[k]] = element;
      }
    }
  }
  return Uint32Array.from(elements, (element, vertex) =>
    element >= 0 ? element : Math.max(locate(cells, points, 3 * vertex, REACH), 0),
  );
}

/** The outline's vertices, more along its long segments, and a lattice of them within it. */
function fill(
  cells: CutCells,
  { positions, facets }: Boundary,
  spacing: number,
): { positions: Float64Array; firstInner: number; along: number[][] } {
  const points: number[] = [];
  for (let at = 0; at < positions.length; at += 2) points.push(positions[at], positions[at + 1], 0);
  const along = Array.from({ length: facets.length / 2 }, (_, facet) => {
    const vertices = [facets[2 * facet], facets[2 * facet + 1]];
    const [[x, y], [toX, toY]] = vertices.map((vertex) => points.slice(3 * vertex, 3 * vertex + 2));
    const parts = Math.ceil((2 * Math.hypot(toX - x, toY - y)) / spacing);
    for (let k = 1; k < parts; k++)
      vertices.push(
        points.push(x + (k / parts) * (toX - x), y + (k / parts) * (toY - y), 0) / 3 - 1,
      );
    return vertices;
  });
  const firstInner = points.length / 3;
  const { origin, cellSize } = cells.lattice;
  const every = Math.max(Math.round(spacing / cellSize), 1);
  const isInner = (element: number): boolean =>
    cells.bounding.starts[element] === cells.bounding.starts[element + 1];
  for (let element = 0; element < cells.count; element++) {
    const [x, y] = [0, 1].map((axis) => cellAlong(cells, element, axis));
    if (x % every > 0 || y % every > 0 || !isInner(element)) continue;
    const neighbours = [
      element - 1,
      element + 1,
      firstFrom(cells, y - 1, x),
      firstFrom(cells, y + 1, x),
    ];
    if (neighbours.every(isInner))
      points.push(origin[0] + cellSize * (x + 0.5), origin[1] + cellSize * (y + 0.5), 0);
  }
  return { positions: Float64Array.from(points), firstInner, along };
}

/** Delaunay's triangles that lie in the shape. They follow an outline that is so finely divided. */
function triangulate(cells: CutCells, positions: Float64Array): Uint32Array {
  const { triangles } = new Delaunator(positions.filter((_, i) => i % 3 < 2));
  const within: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.subarray(at, at + 3);
    const middle = [0, 1].map(
      (k) => (positions[3 * a + k] + positions[3 * b + k] + positions[3 * c + k]) / 3,
    );
    const element = locate(cells, middle, 0, 0);
    if (element >= 0 && gapTo(cells, element, toLocal(cells, element, middle, 0, local)) < 0.02)
      within.push(a, c, b);
  }
  return Uint32Array.from(within);
}

/** A 3D shape's own triangles, or in 2D a mesh of about `spacing` that fills it. */
export function drawingOf(cells: CutCells, boundary: Boundary, spacing: number): Drawing {
  const { dimension, facets } = boundary;
  const filled = dimension === 2 ? fill(cells, boundary, spacing) : undefined;
  const { positions, firstInner = positions.length / 3 } = filled ?? {
    positions: boundary.positions,
  };
  const verticesOf = (facet: number): ArrayLike<number> =>
    filled?.along[facet] ?? facets.subarray(3 * facet, 3 * facet + 3);
  const sites = {
    elements: elementsOf(cells, verticesOf, positions),
    points: positions,
    normals: new Float32Array(positions.length),
  };
  const shape = filled
    ? { triangles: triangulate(cells, positions), outline: facets }
    : { triangles: facets };
  return { drawing: { positions, ...shape }, sites, firstInner };
}
