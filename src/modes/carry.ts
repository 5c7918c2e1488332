import { cellAlong, centroidAlong, elementNear } from '../cut/elements.ts';
import { interpolate, shapeValue, toGlobal, toLocal, type Mesh } from '../fem/mesh.ts';
import type { NodalField } from '../fem/system.ts';

/** In cells: how far a shape may have moved, for its old modes to be of use there. */
const REACH = 2;

const [point, local] = [new Float64Array(3), new Float64Array(3)];

/** For each element of a mesh the nearest of another, which may be of another shape, or −1. */
export function nearestElements(to: Mesh, from: Mesh): Int32Array {
  const ratio = to.lattice.cellSize / from.lattice.cellSize;
  return new Int32Array(to.count).map((_, element) => {
    for (let axis = 0; axis < to.dimension; axis++) {
      const shift = (to.lattice.origin[axis] - from.lattice.origin[axis]) / from.lattice.cellSize;
      point[axis] =
        shift + ratio * (cellAlong(to, element, axis) + centroidAlong(to, element, axis));
    }
    const within = elementNear(from, point, 0);
    return within >= 0 ? within : elementNear(from, point, REACH);
  });
}

/** Gives the element of another mesh that hosts a node, or −1, and writes its place there to `local`. */
function placeOf(node: number, own: Mesh, other: Mesh, hosts: ArrayLike<number>): number {
  const { dimension, incidence } = own;
  const slot = incidence.order[incidence.starts[node]];
  const host = hosts[slot >> dimension];
  for (let axis = 0; axis < 3; axis++) local[axis] = axis < dimension ? (slot >> axis) & 1 : 0;
  if (host >= 0) toLocal(other, host, toGlobal(own, slot >> dimension, local, point), 0, local);
  return host;
}

/** Multiples of one mesh's fields at the nodes of another, each of whose elements takes them from its host. */
export function carry(
  fields: readonly NodalField[],
  from: Mesh,
  to: Mesh,
  hosts: ArrayLike<number>,
  scale: number,
): NodalField[] {
  const { nodeCount } = to;
  const components = (fields.at(0)?.length ?? 0) / from.nodeCount;
  const carried = fields.map(() => new Float32Array(components * nodeCount));
  const value = new Float64Array(components);
  for (let node = 0; node < nodeCount; node++) {
    const host = placeOf(node, to, from, hosts);
    if (host < 0) continue;
    for (let i = 0; i < fields.length; i++) {
      interpolate(from, fields[i], host, local, value);
      for (let k = 0; k < components; k++) carried[i][components * node + k] = scale * value[k];
    }
  }
  return carried;
}

/** Pᵀ·forces: the forces on a coarser mesh that do the same work. */
export function restrict(
  forces: NodalField,
  fine: Mesh,
  coarse: Mesh,
  hosts: ArrayLike<number>,
): NodalField {
  const { dimension, nodeCount } = fine;
  const components = forces.length / nodeCount;
  const result = new Float32Array(components * coarse.nodeCount);
  forces.forEach((force, i) => {
    if (force === 0) return;
    const host = placeOf(Math.floor(i / components), fine, coarse, hosts);
    for (let corner = 0; corner < 1 << dimension; corner++) {
      const node = coarse.corners[(host << dimension) + corner];
      result[components * node + (i % components)] += shapeValue(corner, local) * force;
    }
  });
  return result;
}
