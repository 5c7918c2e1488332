import type { NodalVector } from '../grid/model.ts';
import type { Layout } from './layout.ts';
import { formatList, refuse } from './messages.ts';
import type { Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { Region } from './schema.ts';
import type { Selection } from './selection.ts';

/** A force, a power or a stiffness, spread over a selection. */
export interface Load extends Selection {
  readonly path: string;
  /** One number for each component of the state. */
  readonly total: readonly number[];
}

/** Below this share of the loads that were summed, a nodal value is what rounding left over. */
const CANCELLED = 1e-14;

export async function selectLoad(
  { region, path, total }: { region: Region; path: string; total: readonly number[] },
  layout: Layout,
  regions: RegionReader,
): Promise<Load> {
  const where = `${path}.region`;
  const shapes = await regions.shapesOf(region, where);
  if (shapes.some(({ flatAxes }) => flatAxes.length !== shapes[0].flatAxes.length)) {
    refuse(where, 'mixes volumes, faces, edges or points, which cannot share one total');
  }
  return { ...layout.select(shapes, where), path, total };
}

export function nodalSum(loads: readonly Load[]): NodalVector {
  const components = loads[0].total.length;
  const all = new Uint32Array(loads.reduce((count, { nodes }) => count + nodes.length, 0));
  loads.reduce((offset, { nodes }) => (all.set(nodes, offset), offset + nodes.length), 0);
  const nodes = all.sort().filter((node, i) => node !== all[i - 1]);
  const values = new Float64Array(components * nodes.length);
  for (const load of loads) {
    const totalWeight = load.weights.reduce((sum, weight) => sum + weight, 0);
    let slot = 0;
    load.nodes.forEach((node, i) => {
      while (nodes[slot] !== node) slot++;
      load.total.forEach((component, k) => {
        const share = (load.weights[i] / totalWeight) * component;
        const sum = values[components * slot + k] + share;
        values[components * slot + k] = Math.abs(sum) > CANCELLED * Math.abs(share) ? sum : 0;
      });
    });
  }
  return { nodes, values };
}

export function actsOnFreeUnknown({ nodes, values }: NodalVector, fixed: Uint8Array): boolean {
  const components = values.length / nodes.length;
  const isFixed = (i: number): number =>
    fixed[nodes[Math.floor(i / components)]] & (1 << (i % components));
  return values.some((value, i) => value !== 0 && !isFixed(i));
}

/** Why a load does no work, if it does none. */
function idleness(load: NodalVector, fixed: Uint8Array, terms: Terms): string | undefined {
  if (actsOnFreeUnknown(load, fixed)) return undefined;
  if (load.values.every((value) => value === 0)) return `the ${terms.amount} is zero`;
  return `the ${terms.amount} acts only where the ${terms.support}s hold the part`;
}

/** Sums loads that act together, and refuses a sum without effect. */
export function workingSum(
  loads: readonly Load[],
  layout: Layout,
  terms: Terms,
  subject = 'the problem',
): NodalVector {
  const sum = nodalSum(loads);
  const cause = idleness(sum, layout.fixed, terms);
  if (cause) {
    const paths = loads.map(({ path }) => path);
    refuse(formatList(paths, 'and'), `${cause}, so ${subject} has no ${terms.load}`);
  }
  for (const load of loads.length > 1 ? loads : []) {
    const cause = idleness(nodalSum([load]), layout.fixed, terms);
    if (cause) layout.warn(load.path, cause);
  }
  return sum;
}
