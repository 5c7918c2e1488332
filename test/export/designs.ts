import fc from 'fast-check';
import { Line3, Vector3 } from 'three';
import { expect } from 'vitest';
import { shapeOf } from '../../src/geometry/design-shape.ts';
import { drawingOf } from '../../src/geometry/loops.ts';
import { partOfGrid } from '../../src/geometry/part.ts';
import { cellShape, countOf, type Grid, positionOf } from '../../src/grid/grid.ts';

export function unitGrid(...cells: number[]): Grid {
  return { origin: cells.map(() => 0), cellSize: 1, cells };
}

/** The cells whose centres, in cells from the grid's origin, are in a shape. */
export function designOf(grid: Grid, holds: (centre: Vector3) => boolean) {
  const shape = cellShape(grid);
  return new Uint8Array(countOf(shape)).map((_, cell) =>
    Number(holds(new Vector3(...positionOf(shape, cell)).addScalar(0.5))),
  );
}

export function solidCount(design: Uint8Array) {
  return design.reduce((sum, value) => sum + value, 0);
}

export function distanceToSegment(point: Vector3, from: number[], to: number[]) {
  const segment = new Line3(new Vector3(...from), new Vector3(...to));
  return segment.closestPointToPoint(point, true, new Vector3()).distanceTo(point);
}

/** Noise, from sparse to nearly solid, which is full of cells that touch at edges and corners. */
export function randomDesigns(dimension: number, greatestSide: number) {
  const sides = fc.array(fc.integer({ min: 1, max: greatestSide }), {
    minLength: dimension,
    maxLength: dimension,
  });
  return fc.tuple(sides, fc.integer({ min: 2, max: 9 })).chain(([cells, tenths]) => {
    const grid = unitGrid(...cells);
    const length = countOf(cellShape(grid));
    return fc
      .uint8Array({ min: 0, max: 9, minLength: length, maxLength: length })
      .map((draws) => ({ grid, design: draws.map((draw) => Number(draw < tenths)) }));
  });
}

/** The shape of a design in its grid's box, as the exporters take it. */
export async function drawn(grid: Grid, design: Uint8Array) {
  return drawingOf(await shapeOf(partOfGrid(grid), design, expect.unreachable), grid);
}
