import type { ElasticityModel, NodalVector } from '../grid/model.ts';
import type { Layout } from './layout.ts';
import { formatList, refuse } from './messages.ts';
import type { Selection } from './selection.ts';

/** A total force on a selection. */
export interface Load extends Selection {
  readonly path: string;
  readonly caseName: string;
  readonly force: readonly number[];
}

/** Below this share of the forces that were summed, a nodal force is what rounding left over. */
const CANCELLED = 1e-14;

function nodalForces(loads: readonly Load[], dimension: number): NodalVector {
  const all = new Uint32Array(loads.reduce((count, { nodes }) => count + nodes.length, 0));
  loads.reduce((offset, { nodes }) => (all.set(nodes, offset), offset + nodes.length), 0);
  const nodes = all.sort().filter((node, i) => node !== all[i - 1]);
  const values = new Float64Array(dimension * nodes.length);
  for (const load of loads) {
    const total = load.weights.reduce((sum, weight) => sum + weight, 0);
    let slot = 0;
    load.nodes.forEach((node, i) => {
      while (nodes[slot] !== node) slot++;
      load.force.forEach((component, axis) => {
        const share = (load.weights[i] / total) * component;
        const sum = values[dimension * slot + axis] + share;
        values[dimension * slot + axis] = Math.abs(sum) > CANCELLED * Math.abs(share) ? sum : 0;
      });
    });
  }
  return { nodes, values };
}

/** Why the loads together do no work, if they do none. */
function idleness({ nodes, values }: NodalVector, fixed: Uint8Array): string | undefined {
  const dimension = values.length / nodes.length;
  if (values.every((value) => value === 0)) return 'the force is zero';
  const isFixed = (i: number): number =>
    fixed[nodes[Math.floor(i / dimension)]] & (1 << (i % dimension));
  if (values.some((value, i) => value !== 0 && !isFixed(i))) return undefined;
  return 'the force acts only where the supports hold the part';
}

/** Sums the loads by case, in the order in which the cases first appear. */
export function loadCasesOf(loads: readonly Load[], layout: Layout): ElasticityModel['loadCases'] {
  const dimension = layout.grid.cells.length;
  return [...new Set(loads.map(({ caseName }) => caseName))].map((name, _, names) => {
    const members = loads.filter(({ caseName }) => caseName === name);
    const forces = nodalForces(members, dimension);
    const cause = idleness(forces, layout.fixed);
    if (cause) {
      const paths = members.map(({ path }) => path);
      const subject = names.length > 1 ? `case "${name}"` : 'the problem';
      refuse(formatList(paths, 'and'), `${cause}, so ${subject} has no load`);
    }
    for (const load of members.length > 1 ? members : []) {
      const cause = idleness(nodalForces([load], dimension), layout.fixed);
      if (cause) layout.warn(load.path, cause);
    }
    return { name, forces };
  });
}
