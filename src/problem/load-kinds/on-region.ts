import type { Layout } from '../layout.ts';
import { selectShared, spread, type Load } from '../loads.ts';
import { refuse } from '../messages.ts';
import type { RegionReader } from '../regions.ts';
import type { LoadFields } from '../schema/loading.ts';
import { select, type Selection } from '../selection.ts';
import type { Shape } from '../shapes.ts';
import { bearingForces } from './bearing.ts';
import { nodalAreas, toNodalVector } from './nodes.ts';
import { torqueForces } from './torque.ts';

function selectFaces(shapes: readonly Shape[], path: string, layout: Layout): Selection {
  const sharp = shapes.find(({ flatAxes }) => flatAxes.length > 1);
  if (sharp) refuse(sharp.path, 'is a point or an edge, which has no area to press on');
  return layout.select(shapes, path, 'faces');
}

/** The nodal forces of a force, a torque, a pressure or a bearing load. */
export function loadOn(
  shapes: readonly Shape[],
  { force, torque, bearing, pressure = 0 }: LoadFields,
  path: string,
  layout: Layout,
  regions: RegionReader,
): Load {
  const { grid } = layout;
  const where = `${path}.region`;
  if (force) {
    regions.checkVector(force, `${path}.force`);
    const selection = selectShared(shapes, where, layout);
    return { path, cells: selection.cells, ...spread(selection, force) };
  }
  if (torque !== undefined) {
    const selection = selectShared(shapes, where, layout);
    const forces = torqueForces(torque, selection, grid, `${path}.torque`);
    return { path, cells: selection.cells, ...forces };
  }
  const { cells, faces } = selectFaces(shapes, where, layout);
  if (bearing) {
    regions.checkVector(bearing, `${path}.bearing`);
    // A bushing stays solid throughout, not only at its faces.
    layout.keep(select(shapes, grid, layout.cells, 'inside').heldCells);
    return { path, cells, ...bearingForces(bearing, shapes, faces, layout, path) };
  }
  const areas = nodalAreas(grid, faces);
  const forces = [...areas.values()].map((area) => area.multiplyScalar(-pressure));
  return { path, cells, ...toNodalVector(grid, areas.keys(), (_, i) => forces[i]) };
}
