import { strideOf } from '../../backend.ts';
import { simd, type Kernels } from '../kernel.ts';

export const mesh: Kernels<'mesh'> = {
  'mesh/add-sparse'(threads, { nodes, values, nodeRanks, result }, variant) {
    const stride = strideOf(variant);
    for (let i = 0; i < threads; i++) {
      const rank = nodeRanks.u32[nodes.u32[i]];
      if (nodeRanks.u32[nodes.u32[i] + 1] === rank) continue;
      for (let k = 0; k < stride; k++) result.f32[rank * stride + k] += values.f32[i * stride + k];
    }
  },

  'mesh/connect': simd('connect', 3),
  'mesh/mark-around': simd('markAround', 2),
  'mesh/mark-cells': simd('markCells', 0.5),

  'mesh/pack'(threads, { list, dense, packed }, variant) {
    const stride = strideOf(variant);
    for (let i = 0; i < threads; i++) {
      for (let k = 0; k < stride; k++)
        packed.f32[i * stride + k] = dense.f32[list.u32[i] * stride + k];
    }
  },
};
