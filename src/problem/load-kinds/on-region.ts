import type { Grid } from '../../grid/grid.ts';
import type { NodalVector } from '../../grid/model.ts';
import type { RoundSeat } from '../../grid/seats.ts';
import type { Face } from '../contact.ts';
import type { Layout } from '../layout.ts';
import { nodalSum, selectShared, spread, type Load } from '../loads.ts';
import type { RegionReader } from '../regions.ts';
import type { LoadFields } from '../schema/loading.ts';
import { findWall } from '../seats/find.ts';
import { selectFaces, type Wall } from '../seats/wall.ts';
import { select, type Selection } from '../selection.ts';
import { toVector, type Shape } from '../shapes.ts';
import { bearingForces } from './bearing.ts';
import { nodalAreas, toNodalVector } from './nodes.ts';
import { momentVector, offsetForces, torqueForces } from './torque.ts';

const cellsOf = (faces: readonly Face[]): Uint32Array =>
  Uint32Array.from(new Set(faces.map(({ cell }) => cell))).sort();

/** A force that is shared over a region, with the moment that it has if it acts `at` a point. */
export function forceOn(
  selection: Selection,
  { force, at }: { force: readonly number[]; at?: readonly number[] },
  grid: Grid,
  path: string,
): NodalVector {
  const even = spread(selection, force);
  if (!at) return even;
  return nodalSum([
    even,
    ...offsetForces(toVector(force), toVector(at), selection, grid, `${path}.at`),
  ]);
}

/** The nodal forces of a force, a torque, a pressure or a bearing load. */
export async function loadOn(
  shapes: readonly Shape[],
  { force, at, torque, bearing, pressure = 0 }: LoadFields,
  path: string,
  layout: Layout,
  regions: RegionReader,
): Promise<Load> {
  const { grid } = layout;
  const where = `${path}.region`;
  if (force) {
    regions.checkVector(force, `${path}.force`);
    if (at) regions.checkVector(at, `${path}.at`);
    const selection = selectShared(shapes, where, layout);
    return { path, cells: selection.cells, ...forceOn(selection, { force, at }, grid, path) };
  }
  if (torque !== undefined) {
    const selection = selectShared(shapes, where, layout);
    const moment = momentVector(torque, grid.cells.length, `${path}.torque`);
    const forces = torqueForces(moment, selection, grid, `${path}.torque`);
    return { path, cells: selection.cells, ...forces };
  }
  if (bearing) {
    regions.checkVector(bearing, `${path}.bearing`);
    const wall = (await findWall('bore', shapes, where, layout)) as Wall<RoundSeat>;
    // A bushing stays solid throughout, not only at its faces.
    layout.keep(select(shapes, grid, layout.cells, 'inside').heldCells);
    const { cells } = select(shapes, grid, layout.cells, 'faces');
    return { path, cells, ...bearingForces(bearing, wall, layout, path) };
  }
  const faces = selectFaces(shapes, where, layout);
  const areas = nodalAreas(grid, faces);
  const forces = [...areas.values()].map((area) => area.multiplyScalar(-pressure));
  return { path, cells: cellsOf(faces), ...toNodalVector(grid, areas.keys(), (_, i) => forces[i]) };
}
