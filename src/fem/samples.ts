import type { CutCells } from '../cut/cut-cells.ts';
import { measureFragment } from '../cut/fragments.ts';
import { Growing } from '../cut/growing.ts';
import { toGlobal, type Local } from './mesh.ts';

/** A quadrature point. The arrays are used again for the next one. */
export interface Sample {
  element: number;
  readonly local: Float64Array;
  /** In the problem's coordinates. */
  readonly point: Float64Array;
  /** Outward, if it is on the surface. */
  readonly normal: Float64Array;
  /** The volume, area or length that it stands for, in cells. A point has 1. */
  weight: number;
}

export function newSample(): Sample {
  const [local, point, normal] = [0, 1, 2].map(() => new Float64Array(3));
  return { element: 0, local, point, normal, weight: 0 };
}

/** A quadrature rule on a part of a shape. */
export class Samples {
  readonly cells: CutCells;
  private readonly elements = new Growing(Uint32Array, 0);
  private readonly values = new Growing(Float32Array, 0);
  private sum = 0;

  constructor(cells: CutCells) {
    this.cells = cells;
  }

  /** The sum of the weights. */
  get measure(): number {
    return this.sum;
  }

  add({ element, local, normal, weight }: Sample): void {
    const first = this.values.extend(7);
    const { values } = this.values;
    for (let axis = 0; axis < 3; axis++) {
      values[first + axis] = local[axis];
      values[first + 3 + axis] = normal[axis];
    }
    values[first + 6] = weight;
    this.sum += weight;
    this.elements.push(element);
  }

  forEach(visit: (sample: Sample) => void): void {
    const sample = newSample();
    const { values } = this.values;
    for (let i = 0; i < this.elements.length; i++) {
      for (let axis = 0; axis < 3; axis++) {
        sample.local[axis] = values[7 * i + axis];
        sample.normal[axis] = values[7 * i + 3 + axis];
      }
      sample.weight = values[7 * i + 6];
      sample.element = this.elements.values[i];
      toGlobal(this.cells, sample.element, sample.local, sample.point);
      visit(sample);
    }
  }
}

/** From the middle of a unit interval to Gauss's two points. */
export const GAUSS = 0.5 / Math.sqrt(3);
/** In cells. A fragment below this is left by the lattice's shift, and counts for nothing. */
const NEGLIGIBLE = 1e-3;
const measured = new Float64Array(6);

/** Visits the points of a rule of degree 2 on an element's surface, with the facet of each. A fragment below `small` has one point. */
export function forEachOnSurface(
  cells: CutCells,
  sample: Sample,
  visit: (sample: Sample, facet: number) => void,
  small = 0,
): void {
  const { fragments, bounding } = cells;
  const { starts, points: p } = fragments;
  const { element, local, normal, point } = sample;
  for (let i = bounding.starts[element]; i < bounding.starts[element + 1]; i++) {
    const fragment = bounding.order[i];
    const area = measureFragment(fragments, fragment, measured);
    if (area < NEGLIGIBLE) continue;
    for (let axis = 0; axis < 3; axis++) normal[axis] = measured[axis] / area;
    if (area < small) {
      for (let axis = 0; axis < 3; axis++) local[axis] = measured[3 + axis];
      sample.weight = area;
      toGlobal(cells, element, local, point);
      visit(sample, fragments.facets[fragment]);
      continue;
    }
    const [a, end] = [3 * starts[fragment], 3 * starts[fragment + 1]];
    const isSegment = end - a === 6;
    for (let b = a + 3, c = isSegment ? a : a + 6; b === a + 3 || c < end; b += 3, c = b + 3) {
      let twice = 0;
      for (let k = 0; k < 3; k++) {
        const [u, v] = [(k + 1) % 3, (k + 2) % 3];
        twice +=
          normal[k] *
          ((p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) -
            (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]));
      }
      sample.weight = isSegment ? area / 2 : twice / 6;
      for (let q = 0; sample.weight > NEGLIGIBLE / 10 && q < (isSegment ? 2 : 3); q++) {
        const s = isSegment ? 0.5 + (q ? GAUSS : -GAUSS) : q === 1 ? 2 / 3 : 1 / 6;
        const t = q === 2 ? 2 / 3 : 1 / 6;
        for (let k = 0; k < 3; k++)
          local[k] = p[a + k] + s * (p[b + k] - p[a + k]) + t * (p[c + k] - p[a + k]);
        toGlobal(cells, element, local, point);
        visit(sample, fragments.facets[fragment]);
      }
    }
  }
}

/**
 * About how far a point lies outside an element's material, in cells, and in `way` the direction in
 * which it does. Within the element's cell it is exact for a convex piece.
 */
export function gapTo(
  { fragments, bounding }: CutCells,
  element: number,
  at: Local,
  way?: Float64Array,
): number {
  let gap = -Infinity;
  for (let i = bounding.starts[element]; i < bounding.starts[element + 1]; i++) {
    const area = measureFragment(fragments, bounding.order[i], measured);
    if (area < NEGLIGIBLE) continue;
    let beyond = 0;
    for (let axis = 0; axis < 3; axis++)
      beyond += (measured[axis] / area) * (at[axis] - measured[3 + axis]);
    if (beyond <= gap) continue;
    gap = beyond;
    for (let axis = 0; way && axis < 3; axis++) way[axis] = measured[axis] / area;
  }
  return gap;
}
