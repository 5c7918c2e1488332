import type { NodalVector } from '../grid/model.ts';
import type { Layout } from './layout.ts';
import { formatList, refuse } from './messages.ts';
import type { Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { Place } from './schema.ts';
import type { Selection } from './selection.ts';
import { flatnessOf, type Shape } from './shapes.ts';

/** A force, a power or a stiffness on nodes, with one value for each component of the state. */
export interface Load extends NodalVector {
  readonly path: string;
  /** The cells that it acts on. */
  readonly cells: Uint32Array;
}

/** Below this share of the loads that were summed, a nodal value is what rounding left over. */
const CANCELLED = 1e-14;

/** Selects a region over which one total is shared. */
export function selectShared(shapes: readonly Shape[], path: string, layout: Layout): Selection {
  if (shapes.some((shape) => flatnessOf(shape) !== flatnessOf(shapes[0]))) {
    refuse(path, 'mixes volumes, faces, edges or points, which cannot share one total');
  }
  return layout.select(shapes, path, 'either');
}

/** Shares a total by the nodes' weights. */
export function spread({ nodes, weights }: Selection, total: readonly number[]): NodalVector {
  const totalWeight = weights.reduce((sum, weight) => sum + weight, 0);
  const count = total.length;
  const values = new Float64Array(count * nodes.length).map(
    (_, i) => (weights[Math.floor(i / count)] / totalWeight) * total[i % count],
  );
  return { nodes, values };
}

/** Selects the `region` of the field at `path`. */
export async function selectRegion(
  region: Place,
  path: string,
  layout: Layout,
  regions: RegionReader,
): Promise<Selection> {
  const where = `${path}.region`;
  return selectShared(await regions.shapesOf(region, where), where, layout);
}

export function nodalSum(loads: readonly NodalVector[]): NodalVector {
  const all = new Uint32Array(loads.reduce((count, { nodes }) => count + nodes.length, 0));
  loads.reduce((offset, { nodes }) => (all.set(nodes, offset), offset + nodes.length), 0);
  const nodes = all.sort().filter((node, i) => node !== all[i - 1]);
  const components = loads.length > 0 ? loads[0].values.length / loads[0].nodes.length : 0;
  const values = new Float64Array(components * nodes.length);
  for (const load of loads) {
    let slot = 0;
    load.nodes.forEach((node, i) => {
      while (nodes[slot] !== node) slot++;
      for (let k = 0; k < components; k++) {
        const share = load.values[components * i + k];
        const sum = values[components * slot + k] + share;
        values[components * slot + k] = Math.abs(sum) > CANCELLED * Math.abs(share) ? sum : 0;
      }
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
    layout.refuse(formatList(paths, 'and'), `${cause}, so ${subject} has no ${terms.load}`);
  }
  if (loads.length > 1) warnOfIdle(loads, layout, terms);
  return sum;
}

export function warnOfIdle(loads: readonly Load[], layout: Layout, terms: Terms): void {
  for (const load of loads) {
    const cause = idleness(load, layout.fixed, terms);
    if (cause) layout.warn(load.path, cause);
  }
}
