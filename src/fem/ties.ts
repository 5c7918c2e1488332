import { Vector3 } from 'three';
import { cellAlong } from '../cut/elements.ts';
import { TIE_PENALTY } from '../grid/springs.ts';
import { addEntry, type RegionMatrix } from '../solver/coupling.ts';
import type { Mesh } from './mesh.ts';
import type { Samples } from './samples.ts';
import { Springs } from './springs.ts';

/** The scalar springs that tie a region to the body that it moves as. */
export function tiesOver(samples: Samples): Springs {
  const { count, lattice } = samples.cells;
  const ties = new Springs(count, lattice.cells.length, 1);
  samples.forEach(({ element, local, weight }) => ties.add(element, local, [TIE_PENALTY], weight));
  return ties;
}

export function matrixOfTies(mesh: Mesh, ties: Springs): RegionMatrix {
  const { corners, dimension, incidence } = mesh;
  const rows = new Map<number, Map<number, number>>();
  ties.entries.forEach((entry, element) => {
    for (let pair = 0; entry > 0 && pair < 4 ** dimension; pair++) {
      const [a, b] = [pair >> dimension, pair & (2 ** dimension - 1)];
      const value = ties.entry(element, a, 0, b, 0);
      const first = element << dimension;
      if (value > 0) addEntry(rows, corners[first + a], corners[first + b], value);
    }
  });
  const positionOf = (node: number): Vector3 => {
    const slot = incidence.order[incidence.starts[node]];
    const axes = [0, 1, 2].slice(0, dimension);
    return new Vector3(
      ...axes.map((axis) => cellAlong(mesh, slot >> dimension, axis) + ((slot >> axis) & 1)),
    );
  };
  return { rows, positionOf };
}
