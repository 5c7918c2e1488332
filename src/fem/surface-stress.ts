import type { CutCells } from '../cut/cut-cells.ts';
import { measureFragment } from '../cut/fragments.ts';
import { Growing } from '../cut/growing.ts';
import { groupBy } from '../cut/sorting.ts';
import type { Conditions } from '../grid/conditions.ts';
import { toGlobal } from './mesh.ts';
import type { Sites } from './recovery.ts';
import { flatAxesOf } from './regions.ts';

/** A shape's surface in small patches. */
export interface Patches extends Sites {
  /** In the problem's units. */
  readonly areas: Float32Array;
}

/** In cells of the problem's grid: how far from a support stress may have no finite value. */
const SINGULAR_REACH = 2;
/** In cells of the lattice. A smaller patch is no place to read a stress at. */
const LEAST_PATCH = 0.02;

/** A patch is what an element's surface has of one of the six main directions. */
export function patchesOf(cells: CutCells): Patches {
  const { fragments, bounding, lattice } = cells;
  const unit = lattice.cellSize ** (lattice.cells.length - 1);
  const elements = new Growing(Uint32Array, 0);
  const [areas, normals, locals] = [0, 1, 2].map(() => new Growing(Float32Array, 0));
  const [measured, sums] = [new Float64Array(6), new Float64Array(6 * 7)];
  for (let element = 0; element < cells.count; element++) {
    const [from, to] = [bounding.starts[element], bounding.starts[element + 1]];
    if (from === to) continue;
    sums.fill(0);
    for (let i = from; i < to; i++) {
      const area = measureFragment(fragments, bounding.order[i], measured);
      let axis = Math.abs(measured[1]) > Math.abs(measured[0]) ? 1 : 0;
      if (Math.abs(measured[2]) > Math.abs(measured[axis])) axis = 2;
      const first = 7 * (2 * axis + +(measured[axis] > 0));
      for (let k = 0; k < 6; k++) sums[first + k] += k < 3 ? measured[k] : area * measured[k];
      sums[first + 6] += area;
    }
    for (let first = 0; first < sums.length; first += 7) {
      const area = sums[first + 6];
      if (area < LEAST_PATCH) continue;
      elements.push(element);
      areas.push(unit * area);
      for (let k = 0; k < 6; k++) (k < 3 ? normals : locals).push(sums[first + k] / area);
    }
  }
  const points = new Float64Array(locals.length);
  const [local, point] = [new Float64Array(3), new Float64Array(3)];
  for (let patch = 0; patch < elements.length; patch++) {
    for (let k = 0; k < 3; k++) local[k] = locals.values[3 * patch + k];
    points.set(toGlobal(cells, elements.values[patch], local, point), 3 * patch);
  }
  return { elements: elements.filled, points, normals: normals.filled, areas: areas.filled };
}

/**
 * For each field over the patches, its mean within one cell of the problem's grid round each point.
 * That is the stress that counts: at a sharp corner the value at a point has no limit.
 */
export function surfaceMeans(
  { grid }: Conditions,
  { points, areas }: Pick<Patches, 'points' | 'areas'>,
  fields: readonly Float32Array[],
  at: Float64Array,
): Float32Array[] {
  const radius = grid.cellSize;
  const dimension = grid.cells.length;
  // Buckets are a little wider than the radius, for the patches that the ball's edge passes through.
  const size = 1.25 * radius;
  const [low, high] = [[0, 0, 0].fill(Infinity), [0, 0, 0].fill(-Infinity)];
  for (const list of [points, at]) {
    for (let i = 0; i < list.length; i++) {
      if (list[i] < low[i % 3]) low[i % 3] = list[i];
      if (list[i] > high[i % 3]) high[i % 3] = list[i];
    }
  }
  const [nx, ny, nz] = low.map((least, axis) => Math.floor((high[axis] - least) / size) + 3);
  const bucketOf = (list: Float64Array, i: number): number =>
    Math.floor((list[3 * i] - low[0]) / size) +
    1 +
    nx *
      (Math.floor((list[3 * i + 1] - low[1]) / size) +
        1 +
        ny * (Math.floor((list[3 * i + 2] - low[2]) / size) + 1));
  const { starts, order } = groupBy(
    new Uint32Array(areas.length).map((_, i) => bucketOf(points, i)),
    nx * ny * nz,
  );
  // In the buckets' order: x, y, z, the area, and one over the patch's width.
  const sorted = new Float64Array(5 * order.length);
  order.forEach((patch, i) => {
    for (let k = 0; k < 3; k++) sorted[5 * i + k] = points[3 * patch + k];
    sorted[5 * i + 3] = areas[patch];
    sorted[5 * i + 4] =
      1 / Math.min(dimension === 2 ? areas[patch] : Math.sqrt(areas[patch]), radius / 2);
  });

  const means = fields.map(() => new Float32Array(at.length / 3));
  const sums = new Float64Array(fields.length);
  for (let target = 0; target < at.length / 3; target++) {
    const bucket = bucketOf(at, target);
    const x = at[3 * target];
    const y = at[3 * target + 1];
    const z = at[3 * target + 2];
    let all = 0;
    for (let field = 0; field < sums.length; field++) sums[field] = 0;
    for (let row = 0; row < 9; row++) {
      const middle = bucket + nx * ((row % 3) - 1 + ny * (Math.floor(row / 3) - 1));
      for (let i = starts[middle - 1], end = starts[middle + 2]; i < end; i++) {
        const dx = sorted[5 * i] - x;
        const dy = sorted[5 * i + 1] - y;
        const dz = sorted[5 * i + 2] - z;
        const square = dx * dx + dy * dy + dz * dz;
        if (square >= size * size) continue;
        const weight =
          sorted[5 * i + 3] * Math.min(0.5 + (radius - Math.sqrt(square)) * sorted[5 * i + 4], 1);
        if (weight <= 0) continue;
        all += weight;
        for (let field = 0; field < sums.length; field++)
          sums[field] += weight * fields[field][order[i]];
      }
    }
    for (let field = 0; field < sums.length; field++)
      means[field][target] = all && sums[field] / all;
  }
  return means;
}

/** Tells whether a point is next to a support, or to a load on a point or an edge. */
export function singularZone({
  supports,
  cases,
  grid,
}: Conditions): (x: number, y: number, z: number) => boolean {
  const reach = SINGULAR_REACH * grid.cellSize;
  const members = [
    ...supports.flatMap((support) => support.members),
    ...cases
      .flatMap(({ loads }) => loads.flatMap((load) => load.members))
      .filter((member) => flatAxesOf(member).length > 1),
  ];
  return (x, y, z) =>
    members.some(({ kind, min, max, distance }) => {
      const isFar =
        x < min[0] - reach ||
        x > max[0] + reach ||
        y < min[1] - reach ||
        y > max[1] + reach ||
        z < min[2] - reach ||
        z > max[2] + reach;
      return (
        !isFar && (kind === 'surface' ? Math.abs(distance(x, y, z)) : distance(x, y, z)) <= reach
      );
    });
}
