import type { Sites } from '../fem/recovery.ts';
import type { NodalField } from '../fem/system.ts';
import { hostsOf } from '../fem/two-phase.ts';
import { valuesAt } from './figures.ts';
import type { TwoMeshes } from './two-meshes.ts';

/** The temperatures at sites of the shape, and the highest anywhere in the domain. */
export function hottest(
  { shape, assembly: { mesh } }: TwoMeshes,
  temperatures: NodalField,
  { elements, points }: Sites,
): { maxTemperature: number; values: Float32Array } {
  const hosts = hostsOf(mesh, shape);
  const values = valuesAt(mesh, temperatures, {
    points,
    elements: elements.map((element) => Math.max(hosts[element], 0)),
  });
  let maxTemperature = values.reduce((most, value) => Math.max(most, value), -Infinity);
  // The nodes of a cut cell may lie outside the domain, where the field means nothing.
  mesh.corners.forEach((node, slot) => {
    if (mesh.kinds[slot >> mesh.dimension] === 0)
      maxTemperature = Math.max(maxTemperature, temperatures[node]);
  });
  return { maxTemperature, values };
}
