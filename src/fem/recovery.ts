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
  /** The element that `list` is of. Sites come in the order of their elements, so it often stays. */
  private element = -1;
  private count = 0;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.stamps = new Uint32Array(mesh.count);
  }

  /** Fills `list`, and gives its length. */
  of(element: number): number {
    if (element === this.element) return this.count;
    const { corners, dimension } = this.mesh;
    const { starts, order } = this.mesh.incidence;
    const { stamps } = this;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = element << dimension; at < (element + 1) << dimension; at++) {
      const end = starts[corners[at] + 1];
      for (let i = starts[corners[at]]; i < end; i++) {
        const other = order[i] >> dimension;
        if (stamps[other] === stamp) continue;
        if (count === this.list.length) this.list = Uint32Array.of(...this.list, ...this.list);
        stamps[other] = stamp;
        this.list[count++] = other;
      }
    }
    this.element = element;
    return (this.count = count);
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

/** Of the listed elements, the one whose centroid is nearest to p − DEPTH·n. A full one is preferred. */
function centreAmong(
  c: Float32Array,
  list: Uint32Array,
  count: number,
  p: Float64Array,
  normals: Float32Array,
  site: number,
): number {
  const x = p[0] - DEPTH * normals[3 * site];
  const y = p[1] - DEPTH * normals[3 * site + 1];
  const z = p[2] - DEPTH * normals[3 * site + 2];
  let centre = 0;
  let least = Infinity;
  for (let i = 0; i < count; i++) {
    const at = 4 * list[i];
    const dx = c[at] - x;
    const dy = c[at + 1] - y;
    const dz = c[at + 2] - z;
    const distance = (1 - c[at + 3]) / 2 + dx * dx + dy * dy + dz * dz;
    if (distance >= least) continue;
    least = distance;
    centre = list[i];
  }
  return centre;
}

/** Writes Σ weights[i]·σ over the listed elements. */
function combine(
  stresses: Float32Array,
  list: Uint32Array,
  count: number,
  weights: Float64Array,
  result: Float64Array,
): Float64Array {
  for (let k = 0; k < 6; k += 3) {
    let a = 0;
    let b = 0;
    let c = 0;
    for (let i = 0; i < count; i++) {
      const at = 6 * list[i] + k;
      a += weights[i] * stresses[at];
      b += weights[i] * stresses[at + 1];
      c += weights[i] * stresses[at + 2];
    }
    result[k] = a;
    result[k + 1] = b;
    result[k + 2] = c;
  }
  return result;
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
  const [near, fitted, centroids] = [new Neighbours(mesh), new Neighbours(mesh), centroidsOf(mesh)];
  const [p, stress] = [new Float64Array(3), new Float64Array(6)];
  let weights = new Float64Array(64);
  for (let site = 0; site < elements.length; site++) {
    for (let axis = 0; axis < origin.length; axis++)
      p[axis] = (points[3 * site + axis] - origin[axis]) / cellSize;
    const candidates = near.of(elements[site]);
    const centre = centreAmong(centroids, near.list, candidates, p, normals, site);
    const neighbours = centre === elements[site] ? near : fitted;
    const count = neighbours.of(centre);
    if (count > weights.length) weights = new Float64Array(2 * count);
    fitWeights(centroids, neighbours.list, count, p, weights);
    for (let field = 0; field < fields.length; field++)
      results[field][site] = vonMises(
        combine(stresses[field], neighbours.list, count, weights, stress),
      );
  }
  return results;
}
