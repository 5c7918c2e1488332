import { strideOf } from '../../backend.ts';
import type { Kernels } from '../kernel.ts';
import { forEachCellAround } from './cells-around.ts';

/** Tensors are 3 × 3, and 2D leaves their last row and column zero. */
function applyHooke(tensor: Float64Array, dimension: number, lame: number, shear: number): void {
  const pressure = lame * (tensor[0] + tensor[4] + tensor[8]);
  for (let k = 0; k < dimension; k++) {
    tensor[4 * k] = pressure + 2 * shear * tensor[4 * k];
    for (let i = 0; i < k; i++)
      tensor[3 * k + i] = tensor[3 * i + k] = shear * (tensor[3 * k + i] + tensor[3 * i + k]);
  }
}

export const stress: Kernels<'stress'> = {
  'stress/load'(threads, args, variant) {
    const [tensors, result] = [args.tensors.f32, args.result.f32];
    const [stride, { dimension }] = [strideOf(variant), variant];
    forEachCellAround(threads, args, dimension, (node, cell, corner) => {
      for (let k = 0; k < dimension; k++) {
        const weight = (corner >> k) & 1 ? args.weight : -args.weight;
        const column = (cell * dimension + k) * stride;
        for (let i = 0; i < dimension; i++)
          result[node * stride + i] += weight * tensors[column + i];
      }
    });
  },

  'stress/powers'(threads, args, variant) {
    const { rows, coefficients, counted, powers, tensors, exponent, lame, shear } = args;
    const [x, stride, { dimension }] = [args.x.f32, strideOf(variant), variant];
    const [rowCount, mostSquare] = [2 ** (dimension - 1), 2 ** (200 / exponent)];
    const tensor = new Float64Array(9);
    for (let cell = 0; cell < threads; cell++) {
      const scale = (args.scale * (coefficients.f32[cell] / args.full) ** args.relief) / rowCount;
      tensor.fill(0);
      for (let corner = 0; corner < 2 * rowCount; corner++) {
        const at = stride * (rows.u32[cell * rowCount + (corner >> 1)] + (corner & 1));
        for (let k = 0; k < dimension; k++) {
          const weight = (corner >> k) & 1 ? scale : -scale;
          for (let i = 0; i < dimension; i++) tensor[3 * k + i] += weight * x[at + i];
        }
      }
      applyHooke(tensor, dimension, lame, shear);
      const trace = tensor[0] + tensor[4] + tensor[8];
      let square = 0;
      for (let k = 0; k < dimension; k++) {
        for (let i = 0; i < dimension; i++) {
          const normal = 1.5 * tensor[3 * k + i] - (i === k ? 0.5 * trace : 0);
          square += normal * tensor[3 * k + i];
          tensor[3 * k + i] = normal;
        }
      }
      square = Math.min(Math.max(square, 1e-20), mostSquare);
      const power = counted.f32[cell] * square ** (exponent / 2);
      applyHooke(tensor, dimension, lame, shear);
      powers.f32[cell] = power;
      for (let k = 0; k < dimension; k++) {
        for (let i = 0; i < dimension; i++)
          tensors.f32[(cell * dimension + k) * stride + i] =
            (tensor[3 * k + i] * scale * power) / square;
      }
    }
  },

  'stress/relief'(threads, { powers, coefficients, energies, weight }) {
    for (let cell = 0; cell < threads; cell++)
      energies.f32[cell] += (weight * powers.f32[cell]) / coefficients.f32[cell];
  },
};
