import type { Boundary } from './boundary.ts';
import { DisjointSets } from './disjoint-sets.ts';

/** A connected sheet or loop. In 2D its volume is an area, and its area a length. */
export interface Shell {
  /** Below zero round a cavity or a hole. */
  volume: number;
  area: number;
}

export interface Measures {
  /** In 2D, the area. */
  readonly volume: number;
  readonly pieces: number;
  /** The volume of each sealed cavity, largest first. A hole in a 2D part is none. */
  readonly cavities: number[];
}

/** The shells, and for each facet the index of its shell. */
export function shellsOf({ dimension, positions: p, facets }: Boundary): {
  shells: Shell[];
  indices: Uint32Array;
} {
  const sets = new DisjointSets(p.length / dimension);
  for (let corner = 0; corner < facets.length; corner++) {
    if (corner % dimension > 0) sets.join(facets[corner - 1], facets[corner]);
  }
  const shells: Shell[] = [];
  const numbers = new Int32Array(p.length / dimension).fill(-1);
  const indices = new Uint32Array(facets.length / dimension);
  for (let facet = 0; facet < indices.length; facet++) {
    const root = sets.find(facets[dimension * facet]);
    if (numbers[root] < 0) numbers[root] = shells.push({ volume: 0, area: 0 }) - 1;
    const shell = shells[(indices[facet] = numbers[root])];
    // Cones from one of the shell's own vertices lose no digits far from the origin.
    const o = dimension * root;
    const a = dimension * facets[dimension * facet];
    const b = dimension * facets[dimension * facet + 1];
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    if (dimension === 2) {
      shell.volume += ((p[a] - p[o]) * uy - (p[a + 1] - p[o + 1]) * ux) / 2;
      shell.area += Math.sqrt(ux * ux + uy * uy);
      continue;
    }
    const c = 3 * facets[3 * facet + 2];
    const uz = p[b + 2] - p[a + 2];
    const x = uy * (p[c + 2] - p[a + 2]) - uz * (p[c + 1] - p[a + 1]);
    const y = uz * (p[c] - p[a]) - ux * (p[c + 2] - p[a + 2]);
    const z = ux * (p[c + 1] - p[a + 1]) - uy * (p[c] - p[a]);
    shell.volume += (x * (p[a] - p[o]) + y * (p[a + 1] - p[o + 1]) + z * (p[a + 2] - p[o + 2])) / 6;
    shell.area += Math.sqrt(x * x + y * y + z * z) / 2;
  }
  return { shells, indices };
}

export function measure(boundary: Boundary): Measures {
  const volumes = shellsOf(boundary).shells.map(({ volume }) => volume);
  const hollows = boundary.dimension === 3 ? volumes.filter((volume) => volume < 0) : [];
  return {
    volume: volumes.reduce((sum, volume) => sum + volume, 0),
    pieces: volumes.filter((volume) => volume > 0).length,
    cavities: hollows.map((volume) => -volume).sort((a, b) => b - a),
  };
}
