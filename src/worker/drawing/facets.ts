import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { smoothShape, type Grid } from '../../index.ts';
import type { Facets } from '../../viewer/drawings.ts';
import { countsOf, forEachCell, stridesOf } from './lattice.ts';

/** A square's two triangles, as steps along its two sides. */
const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 0],
  [1, 1],
  [0, 1],
];

/** A corner keeps its triangle's normal where that differs from the vertex's by more than this. */
const CREASE_COSINE = 0.8;

/** The outer faces of the solid cells. In 2D, the cells themselves. */
export function blockyFacets(grid: Grid, solid: Uint8Array): Facets {
  const counts = countsOf(grid);
  const strides = stridesOf(counts);
  const positions: number[] = [];
  const normals: number[] = [];
  const addSquare = (corner: number[], axis: number, side: number): void => {
    const [u, v] = side > 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
    for (const [du, dv] of SQUARE) {
      for (let k = 0; k < 3; k++) {
        const index = corner[k] + (k === u ? du : k === v ? dv : 0);
        positions.push((grid.origin[k] ?? 0) + grid.cellSize * index);
        normals.push(k === axis ? side : 0);
      }
    }
  };
  forEachCell(grid, (cell, x, y, z) => {
    if (!solid[cell]) return;
    const at = [x, y, z];
    if (grid.cells.length === 2) return addSquare(at, 2, 1);
    at.forEach((index, axis) => {
      if (index === 0 || !solid[cell - strides[axis]]) addSquare(at, axis, -1);
      if (index === counts[axis] - 1 || !solid[cell + strides[axis]])
        addSquare(at.with(axis, index + 1), axis, 1);
    });
  });
  return { positions: Float32Array.from(positions), normals: Float32Array.from(normals) };
}

export function flatFacets(positions: Float32Array): Facets {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  geometry.computeVertexNormals();
  return { positions, normals: geometry.getAttribute('normal').array as Float32Array };
}

/** Averages normals with their neighbours', short of creases, so that the cells' ripple fades. */
function soften(normals: BufferAttribute, triangles: Uint32Array): void {
  const [a, b] = [new Vector3(), new Vector3()];
  for (let round = 0; round < 3; round++) {
    const before = normals.array.slice();
    triangles.forEach((from, i) => {
      a.fromArray(before, 3 * from);
      b.fromArray(before, 3 * triangles[i % 3 === 2 ? i - 2 : i + 1]);
      if (a.dot(b) > 0.9)
        b.add(a.fromBufferAttribute(normals, from)).toArray(normals.array, 3 * from);
    });
    for (let i = 0; i < normals.count; i++)
      a.fromBufferAttribute(normals, i)
        .normalize()
        .toArray(normals.array, 3 * i);
  }
}

export async function smoothFacets(grid: Grid, solid: Uint8Array): Promise<Facets> {
  const { positions, triangles } = await smoothShape(grid, solid);
  const welded = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(Float32Array.from(positions), 3))
    .setIndex(new BufferAttribute(triangles, 1));
  welded.computeVertexNormals();
  soften(welded.getAttribute('normal') as BufferAttribute, triangles);
  const loose = welded.toNonIndexed();
  const smooth = loose.getAttribute('normal').array;
  const facets = flatFacets(loose.getAttribute('position').array as Float32Array);
  const { normals } = facets;
  for (let i = 0; i < normals.length; i += 3) {
    const cosine =
      normals[i] * smooth[i] + normals[i + 1] * smooth[i + 1] + normals[i + 2] * smooth[i + 2];
    if (cosine > CREASE_COSINE) for (let k = i; k < i + 3; k++) normals[k] = smooth[k];
  }
  return facets;
}
