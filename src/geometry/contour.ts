import { dimensionOf, nodeShape, stridesOf } from '../grid/grid.ts';
import type { Boundary } from './boundary.ts';
import { cubeCase, SQUARE_CASES } from './cube-cases.ts';
import { withRoom } from './growing.ts';
import type { LevelSet } from './level-set.ts';

/** As a share of its edge: how near a vertex may come to a node. */
const LEAST_SHARE = 1e-3;

export interface Contour extends Boundary {
  /** For each vertex, the inside and then the outside node of the grid's edge that it lies on. */
  readonly edges: Uint32Array;
}

/**
 * The boundary of {φ > 0} by marching squares or cubes: closed and manifold for any φ that is not
 * above 0 on the grid's outermost nodes. Inside nodes are joined across a square's diagonal.
 */
export function contour({ grid, values }: LevelSet): Contour {
  const dimension = dimensionOf(grid);
  const { origin, cellSize } = grid;
  const [nx, ny, nz] = nodeShape(grid);
  const strides = stridesOf([nx, ny, nz]);
  const layer = nx * ny;
  const highest = (1 << dimension) - 1;
  const full = (2 << highest) - 1;
  const back = Int32Array.from({ length: highest + 1 }, (_, corner) =>
    strides.reduce((sum, stride, axis) => sum + stride * (((highest ^ corner) >> axis) & 1), 0),
  );
  // The vertices on the edges that end at each node, for as many nodes back as a cell reaches.
  const mask = 2 ** Math.ceil(Math.log2(back[0] + 1)) - 1;
  const recent = new Uint32Array(3 * (mask + 1));

  let positions = new Float64Array(1024);
  let edges = new Uint32Array(1024);
  let facets = new Uint32Array(1024);
  let vertices = 0;
  let corners = 0;
  for (let z = dimension - 2; z < nz; z++) {
    for (let y = 1; y < ny; y++) {
      // Each node is the highest corner of a cell, which shares its low face with the cell before.
      for (let x = 1, node = 1 + nx * y + layer * z, inside = 0; x < nx; x++, node++) {
        inside = (inside >> 1) & 0x55;
        if (values[node - back[1]] > 0) inside |= 2;
        if (values[node - back[3]] > 0) inside |= 8;
        if (dimension === 3) {
          if (values[node - nx] > 0) inside |= 32;
          if (values[node] > 0) inside |= 128;
        }
        if (inside === 0 || inside === full) continue;

        positions = withRoom(positions, dimension * (vertices + 3));
        edges = withRoom(edges, 2 * (vertices + 3));
        const isInside = values[node] > 0;
        for (let axis = 0; axis < dimension; axis++) {
          const other = node - strides[axis];
          if (values[other] > 0 === isInside) continue;
          const share = values[node] / (values[node] - values[other]);
          const at = dimension * vertices;
          positions[at] = origin[0] + cellSize * x;
          positions[at + 1] = origin[1] + cellSize * y;
          if (dimension === 3) positions[at + 2] = origin[2] + cellSize * z;
          positions[at + axis] -=
            cellSize * Math.min(1 - LEAST_SHARE, Math.max(LEAST_SHARE, share));
          edges[2 * vertices] = isInside ? node : other;
          edges[2 * vertices + 1] = isInside ? other : node;
          recent[3 * (node & mask) + axis] = vertices++;
        }

        const octant = (2 * x > nx ? 1 : 0) | (2 * y > ny ? 2 : 0) | (2 * z > nz ? 4 : 0);
        const cut = dimension === 3 ? cubeCase(inside, octant) : SQUARE_CASES[inside];
        facets = withRoom(facets, corners + cut.length);
        for (let i = 0; i < cut.length; i++) {
          facets[corners++] = recent[3 * ((node - back[(cut[i] / 3) | 0]) & mask) + (cut[i] % 3)];
        }
      }
    }
  }
  return {
    dimension,
    positions: positions.slice(0, dimension * vertices),
    facets: facets.slice(0, corners),
    edges: edges.slice(0, 2 * vertices),
  };
}
