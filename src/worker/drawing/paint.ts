import type { Field, Grid } from '../../index.ts';
import type { Paint } from '../../viewer/drawings.ts';
import { countsOf, forEachCell, nodeGrid, stridesOf } from './lattice.ts';

/**
 * - `full`: from the least value to the largest.
 * - `peaked`: from 0, without the peak that a point load or a sharp corner causes.
 * - `signed`: symmetric about 0, without outliers, and by square roots so that small values show.
 * - `unit`: from 0 to 1.
 */
export type Scale = 'full' | 'peaked' | 'signed' | 'unit';

export interface Colour {
  readonly field: Field;
  readonly scale: Scale;
  /** Where the scale is to end, whatever the field holds. */
  readonly top?: number;
}

const QUANTILES = { peaked: 0.995, signed: 0.9 };

function nodesOf(grid: Grid, solid: Uint8Array): Uint8Array {
  const counts = countsOf(nodeGrid(grid));
  const [, row, layer] = stridesOf(counts);
  const nodes = new Uint8Array(counts[0] * counts[1] * counts[2]);
  const corners = [0, 1, row, row + 1].flatMap((i) => (counts[2] > 1 ? [i, i + layer] : [i]));
  forEachCell(grid, (cell, x, y, z) => {
    if (solid[cell]) for (const corner of corners) nodes[x + y * row + z * layer + corner] = 1;
  });
  return nodes;
}

function magnitudes({ values, components }: Field): Float32Array {
  if (components === 1) return values;
  return new Float32Array(values.length / components).map((_, i) =>
    Math.hypot(
      values[components * i],
      values[components * i + 1],
      components > 2 ? values[components * i + 2] : 0,
    ),
  );
}

function rangeOf(values: Float32Array, { scale, top }: Colour): Omit<Paint, 'grid' | 'levels'> {
  if (top && scale === 'peaked') return { low: 0, high: top, peak: top };
  if (scale === 'unit' || values.length === 0) return { low: 0, high: 1, peak: 1 };
  const sorted = (scale === 'full' ? values : values.map(Math.abs)).sort();
  const peak = top ?? sorted[sorted.length - 1];
  if (scale === 'full') return { low: sorted[0], high: peak, peak };
  const high = sorted[Math.floor(QUANTILES[scale] * sorted.length)] || peak;
  return { low: scale === 'signed' ? -high : 0, high, peak };
}

/** Copies values one cell outward along each axis, since the smooth surface lies between cells. */
function bleed(grid: Grid, levels: Uint8Array, known: Uint8Array): void {
  const counts = countsOf(grid);
  stridesOf(counts).forEach((stride, axis) => {
    const before = known.slice();
    forEachCell(grid, (cell, x, y, z) => {
      if (before[cell]) return;
      const index = axis === 0 ? x : axis === 1 ? y : z;
      const below = index > 0 && before[cell - stride];
      if (!below && !(index < counts[axis] - 1 && before[cell + stride])) return;
      levels[cell] = levels[below ? cell - stride : cell + stride];
      known[cell] = 1;
    });
  });
}

/** A field's magnitudes as places on a ramp, scaled to those that are `known`. */
export function levelsOf(colour: Colour, known?: Uint8Array): Omit<Paint, 'grid'> {
  const sizes = magnitudes(colour.field);
  const values =
    colour.scale === 'signed' ? sizes.map((x) => Math.sign(x) * Math.sqrt(Math.abs(x))) : sizes;
  const range = rangeOf(
    values.filter((_, i) => !known || known[i]),
    colour,
  );
  const span = range.high - range.low || 1;
  const levels = new Uint8Array(
    new Uint8ClampedArray(values.map((value) => (255 * (value - range.low)) / span)).buffer,
  );
  return { levels, ...range };
}

/** A field of the grid, scaled to the values that it takes on the solid. */
export function paintOf(grid: Grid, solid: Uint8Array, colour: Colour): Required<Paint> {
  const onNodes = colour.field.location === 'node';
  const known = onNodes ? nodesOf(grid, solid) : solid.slice();
  const paint = { ...levelsOf(colour, known), grid: onNodes ? nodeGrid(grid) : grid };
  bleed(paint.grid, paint.levels, known);
  return paint;
}

/** A nodal vector field at each vertex, interpolated between nodes of the solid only. */
export function displace(
  grid: Grid,
  solid: Uint8Array,
  { values, components }: Field,
  positions: Float32Array,
): { displacements: Float32Array; largestDisplacement: number } {
  const known = nodesOf(grid, solid);
  const strides = stridesOf(countsOf(nodeGrid(grid)));
  const displacements = new Float32Array(positions.length);
  let largestDisplacement = 0;
  for (let i = 0; i < positions.length; i += 3) {
    const sum = [0, 0, 0];
    let total = 0;
    for (let corner = 0; corner < 2 ** components; corner++) {
      let [node, weight] = [0, 1];
      for (let axis = 0; axis < components; axis++) {
        const place = (positions[i + axis] - grid.origin[axis]) / grid.cellSize;
        const cell = Math.min(Math.max(Math.floor(place), 0), grid.cells[axis] - 1);
        const upper = (corner >> axis) & 1;
        node += (cell + upper) * strides[axis];
        weight *= upper ? place - cell : 1 - (place - cell);
      }
      if (!known[node]) continue;
      total += weight;
      for (let k = 0; k < components; k++) sum[k] += weight * values[components * node + k];
    }
    for (let k = 0; k < 3; k++) displacements[i + k] = sum[k] / total || 0;
    largestDisplacement = Math.max(largestDisplacement, Math.hypot(...sum) / total || 0);
  }
  return { displacements, largestDisplacement };
}
