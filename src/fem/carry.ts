import { firstFrom } from '../cut/elements.ts';
import type { Mesh } from './mesh.ts';
import type { NodalField } from './system.ts';

/** Takes fields from one mesh to another on the same lattice, as guesses for a shape that has moved a little. */
export function carrier(from: Mesh, to: Mesh): (field: NodalField) => NodalField {
  const each = 2 ** to.dimension;
  const sources = new Int32Array(to.nodeCount).fill(-1);
  const fresh: number[] = [];
  for (let element = 0; element < to.count; element++) {
    const [x, row] = [to.xs[element], to.rows[element]];
    let old = firstFrom(from, row, x);
    // The pieces of a cell mostly keep their order.
    for (let twin = element - 1; to.xs[twin] === x && to.rows[twin] === row; twin--) old++;
    if (from.xs[old] !== x || from.rows[old] !== row) fresh.push(element);
    else
      for (let k = 0; k < each; k++)
        sources[to.corners[each * element + k]] = from.corners[each * old + k];
  }
  // A new node goes on in line with the two before it, which keeps a rotation free of strain.
  const lines: number[] = [];
  const isKnown = (node: number): boolean => sources[node] !== -1;
  const behind = (node: number, corner: number, bit: number): number => {
    for (let i = to.incidence.starts[node]; i < to.incidence.starts[node + 1]; i++) {
      const slot = to.incidence.order[i];
      if ((slot & bit) === (corner & bit) && isKnown(to.corners[slot ^ bit]))
        return to.corners[slot ^ bit];
    }
    return node;
  };
  for (let pass = 0; pass < to.dimension; pass++) {
    for (const element of fresh) {
      for (let corner = 0; corner < each; corner++) {
        const node = to.corners[each * element + corner];
        for (let bit = 1; bit < each && !isKnown(node); bit *= 2) {
          const near = to.corners[each * element + (corner ^ bit)];
          if (!isKnown(near)) continue;
          lines.push(node, near, behind(near, corner, bit));
          sources[node] = -2;
        }
      }
    }
  }
  return (field) => {
    const components = field.length / from.nodeCount;
    const carried = new Float32Array(components * to.nodeCount);
    for (let node = 0; node < to.nodeCount; node++) {
      for (let k = 0; sources[node] >= 0 && k < components; k++)
        carried[components * node + k] = field[components * sources[node] + k];
    }
    for (let at = 0; at < lines.length; at += 3) {
      for (let k = 0; k < components; k++) {
        carried[components * lines[at] + k] =
          2 * carried[components * lines[at + 1] + k] - carried[components * lines[at + 2] + k];
      }
    }
    return carried;
  };
}
