import { dot } from '../fem/analysis.ts';
import type { Assembly } from '../fem/assembly.ts';
import { interpolate, toLocal, type Mesh } from '../fem/mesh.ts';
import type { Sites } from '../fem/recovery.ts';
import type { NestedSolution, NodalField } from '../fem/system.ts';
import type { Probe } from '../grid/conditions.ts';
import { extrapolate, type Estimate } from './two-meshes.ts';

/** Richardson's extrapolation of a whole field. Every displacement that is reported is of this one. */
export function extrapolatedField({ fine, lifted }: NestedSolution): NodalField {
  return fine.u.map((value, i) => value + (value - lifted[i]) / 3);
}

export function valuesAt(
  mesh: Mesh,
  field: NodalField,
  { elements, points }: Pick<Sites, 'elements' | 'points'>,
): Float32Array {
  const components = field.length / mesh.nodeCount;
  const values = new Float32Array(components * elements.length);
  const [local, value] = [new Float64Array(3), new Float64Array(components)];
  elements.forEach((element, site) => {
    interpolate(mesh, field, element, toLocal(mesh, element, points, 3 * site, local), value);
    values.set(value, components * site);
  });
  return values;
}

/** The greatest length among vectors of so many components. */
export function longest(values: Float32Array, components: number): number {
  let most = 0;
  for (let first = 0; first < values.length; first += components) {
    let square = 0;
    for (let k = 0; k < components; k++) square += values[first + k] ** 2;
    most = Math.max(most, square);
  }
  return Math.sqrt(most);
}

/** A region's mean displacement: its part along the probe's direction, or else its length. */
export function probe(
  assembly: Assembly,
  locus: Probe,
  { fine, lifted }: NestedSolution,
): Estimate {
  const { dimension } = assembly.mesh;
  const axes = [0, 1, 2].slice(0, dimension).map((axis) => [0, 0, 0].with(axis, 1));
  const means = (locus.direction ? [locus.direction] : axes).map((way) =>
    assembly.meanAlong(locus, way),
  );
  const [before, after] = [lifted, fine.u].map((u) => {
    const parts = means.map((mean) => dot(mean, u));
    return locus.direction ? parts[0] : Math.hypot(...parts);
  });
  return extrapolate(before, after);
}
