import type { Support } from '../grid/model.ts';
import type { Face } from './contact.ts';
import type { Layout } from './layout.ts';
import { cornersOf } from './load-kinds/nodes.ts';
import { refuse } from './messages.ts';
import { nodeAreas, selectFaces, surfacePoints } from './seats/wall.ts';
import { select } from './selection.ts';
import type { Shape } from './shapes.ts';

/**
 * Convection on faces of the domain, by their true area, but for those `inContact` with a sink or a
 * source. `biot` is a face's conductance over a cell's.
 */
export async function layConvection(
  shapes: readonly Shape[],
  inContact: readonly Shape[],
  biot: number,
  path: string,
  layout: Layout,
): Promise<Support> {
  const keyOf = ({ cell, axis, side }: Face): number => 6 * cell + 2 * axis + Number(side > 0);
  const taken = new Set(select(inContact, layout.grid, layout.cells, 'faces').faces.map(keyOf));
  const faces = selectFaces(shapes, path, layout).filter((face) => !taken.has(keyOf(face)));
  if (faces.length === 0) refuse(path, 'has only faces that a sink or a source covers');
  const points = await surfacePoints(faces, layout);
  const areas = nodeAreas({ points }, layout);
  const nodes = Uint32Array.from(areas.keys());
  const values = Float64Array.from(areas.values(), (area) => Math.sqrt(biot * area));
  return { nodes, axes: 0, springs: { nodes, values } };
}

/** See `Film.covered`. */
export function coveredBy(shapes: readonly Shape[], { grid, cells, fixed }: Layout): Uint8Array {
  const covered = new Uint8Array(fixed.length);
  for (const face of select(shapes, grid, cells, 'faces').faces) {
    for (const node of cornersOf(grid, face)) covered[node] |= 1 << face.axis;
  }
  return covered;
}
