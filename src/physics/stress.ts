import { cellShape, dimensionOf, indexOf, nodeShape, type Field, type Grid } from '../grid/grid.ts';
import { forEachNonZero } from '../grid/non-zero.ts';
import type { Moduli } from '../solver/operator.ts';

interface Solid {
  readonly grid: Grid;
  readonly youngsModulus: number;
  readonly poissonRatio: number;
}

export function moduliOf({ grid, poissonRatio: nu }: Solid): Moduli {
  const lame = dimensionOf(grid) === 2 ? nu / (1 - nu * nu) : nu / ((1 + nu) * (1 - 2 * nu));
  return { lame, shear: 1 / (2 + 2 * nu) };
}

/** The von Mises stress at the centre of each solid cell, and zero in void. */
function vonMises(solid: Solid, design: Uint8Array, u: Float32Array): Float32Array {
  const { grid, youngsModulus } = solid;
  const { lame, shear } = moduliOf(solid);
  const [d, cells, nodes] = [dimensionOf(grid), cellShape(grid), nodeShape(grid)];
  const scale = youngsModulus / grid.cellSize / 2 ** (d - 1);
  // The displacement's gradient.
  const g = new Float64Array(9);
  const stresses = new Float32Array(design.length);
  forEachNonZero(design, (cell) => {
    const row = Math.floor(cell / cells[0]);
    const first = indexOf(nodes, cell % cells[0], row % cells[1], Math.floor(row / cells[1]));
    for (let k = 0; k < 9; k++) g[k] = 0;
    for (let corner = 0; corner < 1 << d; corner++) {
      const node = first + indexOf(nodes, corner & 1, (corner >> 1) & 1, corner >> 2);
      for (let k = 0; k < d; k++) {
        const sign = (corner >> k) & 1 ? scale : -scale;
        for (let i = 0; i < d; i++) g[3 * k + i] += sign * u[d * node + i];
      }
    }
    const pressure = lame * (g[0] + g[4] + g[8]);
    const sx = pressure + 2 * shear * g[0];
    const sy = pressure + 2 * shear * g[4];
    const sz = d === 3 ? pressure + 2 * shear * g[8] : 0;
    const normal = ((sx - sy) ** 2 + (sy - sz) ** 2 + (sz - sx) ** 2) / 2;
    const slips = (g[1] + g[3]) ** 2 + (g[5] + g[7]) ** 2 + (g[6] + g[2]) ** 2;
    stresses[cell] = Math.sqrt(normal + 3 * shear ** 2 * slips);
  });
  return stresses;
}

/** A displacement and its stress as fields, with a suffix to their names. */
export function elasticFields(
  solid: Solid,
  design: Uint8Array,
  u: Float32Array,
  suffix = '',
): Field[] {
  const stress = vonMises(solid, design, u);
  return [
    {
      name: `displacement${suffix}`,
      location: 'node',
      components: dimensionOf(solid.grid),
      values: u,
    },
    { name: `vonMises${suffix}`, location: 'cell', components: 1, values: stress },
  ];
}

/** One load case's values, among the `elasticFields` of all cases. */
export function fieldsOfCase(
  fields: readonly Field[],
  index: number,
): { u: Float32Array; components: number; stress: Float32Array } {
  const [{ values: u, components }, { values: stress }] = fields.slice(2 * index);
  return { u, components, stress };
}

/** The most stressed cell that is not singular, unless no other has any stress. */
export function peakCell(stress: Float32Array, singular?: Uint8Array): number {
  let [peak, highest] = [-1, 0];
  for (let cell = 0; cell < stress.length; cell++) {
    if (stress[cell] > highest && !singular?.[cell]) [peak, highest] = [cell, stress[cell]];
  }
  return peak < 0 && singular ? peakCell(stress) : Math.max(peak, 0);
}
