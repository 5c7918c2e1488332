import { verticesOn } from '../cut/lattice.ts';
import type { SurfacePoints } from '../responses/surface-points.ts';
import { facetGeometry, type FacetGeometry } from './facets.ts';
import type { Outline, ShapeSpace } from './space.ts';

/** On an edge along which φ falls by less, a vertex moves so fast that its derivative holds for no real step. */
const LEAST_DROP = 0.05;

/** A level set with its boundary, and the chain rule from the one to the other. Lengths are in cells of φ. */
export class Iterate {
  readonly space: ShapeSpace;
  readonly phi: Float32Array;
  readonly outline: Outline;
  readonly geometry: FacetGeometry;
  /** For each vertex, the axis of its edge, and the sign of the way out along it. */
  readonly axes: Uint8Array;
  readonly signs: Int8Array;

  constructor(space: ShapeSpace, phi: Float32Array) {
    this.space = space;
    this.phi = phi;
    this.outline = space.outlineOf(phi);
    this.geometry = facetGeometry(this.outline, verticesOn(space.grid, this.outline));
    const { edges, isFree } = this.outline;
    const row = space.grid.cells[0] + 1;
    this.axes = new Uint8Array(isFree.length);
    this.signs = new Int8Array(isFree.length);
    for (let vertex = 0; vertex < isFree.length; vertex++) {
      const step = edges[2 * vertex + 1] - edges[2 * vertex];
      this.axes[vertex] = Math.abs(step) === 1 ? 0 : Math.abs(step) === row ? 1 : 2;
      this.signs[vertex] = Math.sign(step);
    }
  }

  /** 1 for each facet that φ has put all the vertices of. */
  get freeFacets(): Uint8Array {
    const { dimension, facets, isFree } = this.outline;
    const free = new Uint8Array(facets.length / dimension).fill(1);
    for (let corner = 0; corner < facets.length; corner++)
      free[Math.floor(corner / dimension)] &= isFree[facets[corner]];
    return free;
  }

  /** The derivative by each vertex's move out along its edge, of a figure with this gradient density. */
  byVertex({ count, facets: owners, shares }: SurfacePoints, density: Float32Array): Float32Array {
    const { axes, signs, space } = this;
    const { dimension, facets } = this.outline;
    const { normals } = this.geometry;
    const scale = space.grid.cellSize / space.lattice.cellSize;
    const result = new Float32Array(axes.length);
    for (let point = 0; point < count; point++) {
      const facet = owners[point];
      for (let k = 0; k < dimension; k++) {
        const vertex = facets[dimension * facet + k];
        result[vertex] +=
          scale *
          density[point] *
          shares[3 * point + k] *
          signs[vertex] *
          normals[3 * facet + axes[vertex]];
      }
    }
    return result;
  }

  /** Passes on a derivative by the vertices' moves to φ at the nodes. */
  toNodes(byVertex: ArrayLike<number>, add: (node: number, derivative: number) => void): void {
    const { phi } = this;
    const { edges, isFree } = this.outline;
    for (let vertex = 0; vertex < isFree.length; vertex++) {
      if (!isFree[vertex]) continue;
      const inner = edges[2 * vertex];
      const outer = edges[2 * vertex + 1];
      const drop = phi[inner] - phi[outer];
      const rate = byVertex[vertex] / (drop * Math.max(drop, LEAST_DROP));
      add(inner, -rate * phi[outer]);
      add(outer, rate * phi[inner]);
    }
  }
}
