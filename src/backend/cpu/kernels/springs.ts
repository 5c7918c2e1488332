import { strideOf } from '../../backend.ts';
import type { Kernels } from '../kernel.ts';
import { rigid } from './rigid.ts';

export const springs: Kernels<'springs'> = {
  ...rigid,

  'springs/assemble-dense'(threads, args, variant) {
    const { rowNodes, starts, columns, blocks, nodeRanks, matrix, size } = args;
    const [stride, { components }, ranks] = [strideOf(variant), variant, nodeRanks.u32];
    // As in simd/direct.ts, rows are padded to whole vectors.
    const pitch = 4 * Math.ceil(size / 4);
    for (let row = 0; row < threads; row++) {
      for (let entry = starts.u32[row]; entry < starts.u32[row + 1]; entry++) {
        const [node, column] = [rowNodes.u32[row], columns.u32[entry]];
        if (ranks[node + 1] === ranks[node] || ranks[column + 1] === ranks[column]) continue;
        const first = components * (pitch * ranks[node] + ranks[column]);
        for (let i = 0; i < components; i++) {
          for (let k = 0; k < components; k++)
            matrix.f32[first + pitch * i + k] += blocks.f32[stride * (components * entry + i) + k];
        }
      }
    }
  },

  'springs/product'(threads, args, variant) {
    const [stride, { components }, { weight }] = [strideOf(variant), variant, args];
    const [blocks, x, result] = [args.blocks.f32, args.x.f32, args.result.f32];
    const [rowNodes, starts] = [args.rowNodes.u32, args.starts.u32];
    const [columns, ranks] = [args.columns.u32, args.nodeRanks.u32];
    for (let row = 0; row < threads; row++) {
      const rank = ranks[rowNodes[row]];
      for (let i = 0; i < components && ranks[rowNodes[row] + 1] > rank; i++) {
        let sum = 0;
        for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
          const from = ranks[columns[entry]];
          if (ranks[columns[entry] + 1] === from) continue;
          const first = stride * (components * entry + i);
          for (let k = 0; k < components; k++) sum += blocks[first + k] * x[stride * from + k];
        }
        result[stride * rank + i] += weight * sum;
      }
    }
  },

  'springs/stiffen'(threads, { nodes, values, inverseDiagonal: { f32: inverse } }, variant) {
    const stride = strideOf(variant);
    for (let i = 0; i < stride * threads; i++) {
      const at = stride * nodes.u32[Math.floor(i / stride)] + (i % stride);
      inverse[at] /= 1 + inverse[at] * values.f32[i];
    }
  },

  'springs/stretch'(threads, { corners, vectors, offsets, nodeRanks, x, squares }, variant) {
    const [stride, each] = [strideOf(variant), 2 ** variant.dimension];
    for (let spring = 0; spring < threads; spring++) {
      let stretch = -offsets.f32[spring];
      for (let slot = each * spring; slot < each * (spring + 1); slot++) {
        const rank = nodeRanks.u32[corners.u32[slot]];
        if (nodeRanks.u32[corners.u32[slot] + 1] === rank) continue;
        for (let k = 0; k < variant.components; k++)
          stretch += vectors.f32[stride * slot + k] * x.f32[stride * rank + k];
      }
      squares.f32[spring] = stretch * stretch;
    }
  },
};
