import type { Coarsened } from '../cut/coarsen.ts';
import { Growing } from '../cut/growing.ts';
import type { Mesh } from './mesh.ts';

/** A sparse matrix by rows. An entry is a column times 4, plus how often its weight of 1 is halved. */
export interface Halvings {
  readonly starts: Uint32Array;
  readonly entries: Uint32Array;
}

/** P, which takes a coarse mesh's nodal values to the fine one's. The function stays the same. */
export function interpolationOf(
  fine: Mesh,
  coarse: Mesh,
  { parents, octants }: Coarsened,
): Halvings {
  const { dimension, incidence, nodeCount } = fine;
  const starts = new Uint32Array(nodeCount + 1);
  const entries = new Growing(Uint32Array, 1.5 ** dimension * 1.1 * nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const slot = incidence.order[incidence.starts[node]];
    const element = slot >> dimension;
    const corner = slot - (element << dimension);
    // Along these axes the node is at the parent's upper end, or in its middle.
    const upper = corner & octants[element];
    const middle = corner ^ octants[element];
    const halvings = (middle & 1) + ((middle >> 1) & 1) + (middle >> 2);
    for (let side = middle; ; side = (side - 1) & middle) {
      entries.push(4 * coarse.corners[(parents[element] << dimension) + upper + side] + halvings);
      if (side === 0) break;
    }
    starts[node + 1] = entries.length;
  }
  return { starts, entries: entries.filled };
}

export function transposed({ starts, entries }: Halvings, columns: number): Halvings {
  const ends = new Uint32Array(columns + 2);
  for (let i = 0; i < entries.length; i++) ends[(entries[i] >> 2) + 2]++;
  for (let column = 2; column < ends.length; column++) ends[column] += ends[column - 1];
  const turned = new Uint32Array(entries.length);
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      turned[ends[(entries[i] >> 2) + 1]++] = 4 * row + (entries[i] & 3);
    }
  }
  return { starts: ends.subarray(0, columns + 1), entries: turned };
}
