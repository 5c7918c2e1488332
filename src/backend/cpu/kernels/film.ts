import type { Kernels } from '../kernel.ts';
import { forEachCellAround } from './cells-around.ts';

const ROUNDING = 0.01;

const signOf = (corner: number, axis: number): number => 1 - 2 * ((corner >> axis) & 1);

export const film: Kernels<'film'> = {
  'film/energy'(
    threads,
    { rows, rates: { f32: rates }, x: { f32: x }, energies, range },
    { dimension },
  ) {
    const rowCount = 2 ** (dimension - 1);
    for (let cell = 0; cell < threads; cell++) {
      let sum = 0;
      for (let corner = 0; corner < 2 * rowCount; corner++) {
        const node = rows.u32[cell * rowCount + (corner >> 1)] + (corner & 1);
        for (let k = 0; k < dimension; k++)
          sum += x[node] * x[node] * signOf(corner, k) * rates[4 * node + k];
      }
      energies.f32[cell] += sum / (rowCount * range);
    }
  },

  'film/springs'(threads, args, { dimension }) {
    const { covered, nodeList, springs, biot, least, range } = args;
    const [coefficients, rates] = [args.coefficients.f32, args.rates.f32.fill(0, 0, 4 * threads)];
    const [share, scale] = [1 / (2 ** (dimension - 1) * range), biot / (1 - ROUNDING)];
    forEachCellAround(threads, args, dimension, (node, cell, corner) => {
      for (let k = 0; k < dimension; k++)
        rates[4 * node + k] += share * signOf(corner, k) * (coefficients[cell] - least);
    });
    for (let node = 0; node < threads; node++) {
      let square = 0;
      for (let k = 0; k < dimension; k++) {
        if ((covered.u32[nodeList.u32[node]] >> k) & 1) rates[4 * node + k] = 0;
        square += rates[4 * node + k] ** 2;
      }
      const size = Math.sqrt(square + ROUNDING ** 2);
      springs.f32[node] += (scale * square) / (size + ROUNDING);
      for (let k = 0; k < dimension; k++) rates[4 * node + k] *= scale / size;
    }
  },
};
