import { strideOf } from '../../backend.ts';
import type { Kernels } from '../kernel.ts';
import { forEachCellAround } from './cells-around.ts';

const KNEE = 0.004;
const VOID = 1e-6;

const massOverStiffness = (s: number): number => Math.cbrt((1 + KNEE) / (s + KNEE)) ** 2;

export const body: Kernels<'body'> = {
  'body/load'(threads, args, variant) {
    const [coefficients, pull, result] = [args.coefficients.f32, args.pull.f32, args.result.f32];
    const [stride, { dimension }] = [strideOf(variant), variant];
    forEachCellAround(threads, args, dimension, (node, cell) => {
      const s = coefficients[cell] / args.full;
      const mass = Math.max(s - VOID, 0) * massOverStiffness(s);
      for (let k = 0; k < dimension; k++) result[node * stride + k] += mass * pull[k];
    });
  },

  'body/work'(
    threads,
    { rows, x: { f32: x }, pull, coefficients, energies, weight, full },
    variant,
  ) {
    const [stride, rowCount] = [strideOf(variant), 2 ** (variant.dimension - 1)];
    for (let cell = 0; cell < threads; cell++) {
      let work = 0;
      for (let r = 0; r < rowCount; r++) {
        const at = stride * rows.u32[cell * rowCount + r];
        for (let k = 0; k < variant.dimension; k++)
          work += pull.f32[k] * (x[at + k] + x[at + stride + k]);
      }
      const s = coefficients.f32[cell] / full;
      const rate = ((1 - ((2 / 3) * s) / (s + KNEE)) * massOverStiffness(s)) / full;
      energies.f32[cell] += weight * rate * work;
    }
  },
};
