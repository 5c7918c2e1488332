import { countOf, indexOf, type Triple } from '../../grid/grid.ts';
import { forEachInBlock } from '../../problem/block.ts';
import type { Faces } from './faces.ts';
import type { Planes } from './fair.ts';

/** The cells within `band` of a face: x, y, z from its solid cell, their step, and their weight. */
function stencilOf(shape: Triple, direction: number, band: number): Float64Array {
  const reach = shape.map((count) => (count > 1 ? band : 0));
  const entries: number[] = [];
  forEachInBlock({ start: reach.map((r) => -r), end: reach.map((r) => r + 1) }, (...offset) => {
    const fromFace = offset.with(direction >> 1, offset[direction >> 1] + 0.5 - (direction & 1));
    const distance = Math.hypot(...fromFace);
    if (distance < band) entries.push(...offset, indexOf(shape, ...offset), distance ** -6);
  });
  return Float64Array.from(entries);
}

/**
 * At each cell's centre, its depth under the tangent planes, weighted so that the nearest decide.
 * Past the last face a surface so goes on at its own slope. NaN where no face is within `band`.
 */
export function depthsUnder(
  shape: Triple,
  faces: Faces,
  planes: Planes,
  band: number,
  takes: (face: number) => boolean = () => true,
): Float32Array {
  const { cells, directions } = faces;
  const { normals, heights } = planes;
  const [nx, ny, nz] = shape;
  const stencils = [0, 1, 2, 3, 4, 5].map((direction) => stencilOf(shape, direction, band));
  const sums = new Float32Array(countOf(shape));
  const weights = new Float32Array(sums.length);
  for (let face = 0; face < cells.length; face++) {
    if (!takes(face)) continue;
    const cell = cells[face];
    const x = cell % nx;
    const y = Math.floor(cell / nx) % ny;
    const z = Math.floor(cell / (nx * ny));
    const a = normals[3 * face];
    const b = normals[3 * face + 1];
    const c = normals[3 * face + 2];
    const depth = heights[face] + Math.abs(normals[3 * face + (directions[face] >> 1)]) / 2;
    const stencil = stencils[directions[face]];
    for (let i = 0; i < stencil.length; i += 5) {
      const u = stencil[i];
      const v = stencil[i + 1];
      const w = stencil[i + 2];
      if (x + u < 0 || x + u >= nx || y + v < 0 || y + v >= ny || z + w < 0 || z + w >= nz)
        continue;
      const other = cell + (stencil[i + 3] | 0);
      sums[other] += stencil[i + 4] * (depth - a * u - b * v - c * w);
      weights[other] += stencil[i + 4];
    }
  }
  for (let cell = 0; cell < sums.length; cell++) sums[cell] /= weights[cell];
  return sums;
}
