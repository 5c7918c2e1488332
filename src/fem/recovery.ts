import { cellAlong, centroidAlong, volumeOf } from '../cut/elements.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Mesh } from './mesh.ts';
import { centroidStresses, vonMises } from './stress.ts';
import type { NodalField } from './system.ts';

/** Points of a shape, with three coordinates each. A normal may be zero. */
export interface Sites {
  readonly elements: Uint32Array;
  readonly points: Float64Array;
  readonly normals: Float32Array;
}

/** In square cells. It steadies the fit across a member that has one layer of elements. */
const RIDGE = 0.004;
/** In cells: how far under the surface the fit is centred, so that a sliver has little say in it. */
const DEPTH = 0.6;

/** Lists the elements that share a node with one, itself included. Across a gap there are none. */
export class Neighbours {
  list = new Uint32Array(64);
  private readonly mesh: Mesh;
  private readonly stamps: Uint32Array;
  private stamp = 0;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.stamps = new Uint32Array(mesh.count);
  }

  /** Fills `list`, and gives its length. */
  of(element: number): number {
    const { corners, incidence, dimension } = this.mesh;
    const { stamps } = this;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = element << dimension; at < (element + 1) << dimension; at++) {
      const end = incidence.starts[corners[at] + 1];
      for (let i = incidence.starts[corners[at]]; i < end; i++) {
        const other = incidence.order[i] >> dimension;
        if (stamps[other] === stamp) continue;
        if (count === this.list.length) this.list = Uint32Array.of(...this.list, ...this.list);
        stamps[other] = stamp;
        this.list[count++] = other;
      }
    }
    return count;
  }
}

/** For each element, its centroid in the lattice's cells and its volume. */
function centroidsOf(mesh: Mesh): Float32Array {
  const centroids = new Float32Array(4 * mesh.count);
  for (let element = 0; element < mesh.count; element++) {
    for (let axis = 0; axis < mesh.dimension; axis++) {
      centroids[4 * element + axis] =
        cellAlong(mesh, element, axis) + centroidAlong(mesh, element, axis);
    }
    centroids[4 * element + 3] = volumeOf(mesh, element);
  }
  return centroids;
}

/** Writes the weights by which a linear least-squares fit to the listed elements has its value at p. */
function fitWeights(
  c: Float32Array,
  list: Uint32Array,
  count: number,
  p: Float64Array,
  weights: Float64Array,
): void {
  let [all, mx, my, mz] = [0, 0, 0, 0];
  let [xx, yy, zz, xy, xz, yz] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const at = 4 * list[i];
    const w = c[at + 3];
    const x = c[at] - p[0];
    const y = c[at + 1] - p[1];
    const z = c[at + 2] - p[2];
    all += w;
    mx += w * x;
    my += w * y;
    mz += w * z;
    xx += w * x * x;
    yy += w * y * y;
    zz += w * z * z;
    xy += w * x * y;
    xz += w * x * z;
    yz += w * y * z;
  }
  mx /= all;
  my /= all;
  mz /= all;
  xx = xx / all - mx * mx + RIDGE;
  yy = yy / all - my * my + RIDGE;
  zz = zz / all - mz * mz + RIDGE;
  xy = xy / all - mx * my;
  xz = xz / all - mx * mz;
  yz = yz / all - my * mz;
  // g solves covariance·g = p − mean, by cofactors.
  const cxx = yy * zz - yz * yz;
  const cxy = xz * yz - xy * zz;
  const cxz = xy * yz - xz * yy;
  const cyz = xy * xz - xx * yz;
  const scale = -1 / (xx * cxx + xy * cxy + xz * cxz);
  const gx = scale * (cxx * mx + cxy * my + cxz * mz);
  const gy = scale * (cxy * mx + (xx * zz - xz * xz) * my + cyz * mz);
  const gz = scale * (cxz * mx + cyz * my + (xx * yy - xy * xy) * mz);
  for (let i = 0; i < count; i++) {
    const at = 4 * list[i];
    const lever =
      gx * (c[at] - p[0] - mx) + gy * (c[at + 1] - p[1] - my) + gz * (c[at + 2] - p[2] - mz);
    weights[i] = (c[at + 3] / all) * (1 + lever);
  }
}

/**
 * The von Mises stress at each site, for each displacement field. Read straight off an element it is
 * poor at the surface, and noise in a sliver. So it comes from a linear fit to the stresses at the
 * centroids around, weighted by volume.
 */
export function recoverStress(
  conditions: Conditions,
  mesh: Mesh,
  fields: readonly NodalField[],
  { elements, points, normals }: Sites,
): Float32Array[] {
  const { origin, cellSize } = mesh.lattice;
  const stresses = fields.map((u) => centroidStresses(conditions, mesh, u));
  const results = fields.map(() => new Float32Array(elements.length));
  const [neighbours, centroids] = [new Neighbours(mesh), centroidsOf(mesh)];
  const [p, stress] = [new Float64Array(3), new Float64Array(6)];
  let weights = new Float64Array(64);
  for (let site = 0; site < elements.length; site++) {
    for (let axis = 0; axis < origin.length; axis++)
      p[axis] = (points[3 * site + axis] - origin[axis]) / cellSize;
    let count = neighbours.of(elements[site]);
    let [centre, least] = [elements[site], Infinity];
    for (let i = 0; i < count; i++) {
      const at = 4 * neighbours.list[i];
      let distance = (1 - centroids[at + 3]) / 2;
      for (let axis = 0; axis < 3; axis++)
        distance += (centroids[at + axis] - p[axis] + DEPTH * normals[3 * site + axis]) ** 2;
      if (distance >= least) continue;
      least = distance;
      centre = neighbours.list[i];
    }
    if (centre !== elements[site]) count = neighbours.of(centre);
    if (count > weights.length) weights = new Float64Array(2 * count);
    fitWeights(centroids, neighbours.list, count, p, weights);
    for (let field = 0; field < fields.length; field++) {
      const values = stresses[field];
      stress.fill(0);
      for (let i = 0; i < count; i++) {
        for (let k = 0; k < 6; k++) stress[k] += weights[i] * values[6 * neighbours.list[i] + k];
      }
      results[field][site] = vonMises(stress);
    }
  }
  return results;
}
