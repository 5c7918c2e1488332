import type { Triple } from '../../../grid/grid.ts';
import type { Kernels } from '../kernel.ts';
import { NEVER, REMAINING, THRESHOLD, valueOf } from './cut.ts';
import { forEachPoint, indexOf } from './grid.ts';

function anchorOf(cells: Triple, size: number, x: number, y: number, z: number): number {
  const mask = -1 << size;
  return indexOf(cells, x & mask, y & mask, z & mask);
}

export const leaves: Kernels<'leaves'> = {
  'leaves/gather'(threads, { sizes, weights, derivatives, measures, slope, cells }) {
    forEachPoint(cells, (cell, x, y, z) => {
      // An anchor comes before the rest of its leaf.
      const anchor = anchorOf(cells, sizes.u32[cell], x, y, z);
      measures.u32[cell] = slope.f32[cell] = 0;
      measures.u32[anchor] += weights.u32[cell];
      if (weights.u32[cell] > 0) slope.f32[anchor] += derivatives.f32[cell];
    });
    for (let cell = 0; cell < threads; cell++) slope.f32[cell] /= Math.max(measures.u32[cell], 1);
  },

  'leaves/limit'(threads, { sizes, size }) {
    for (let cell = 0; cell < threads; cell++) sizes.u32[cell] = Math.min(sizes.u32[cell], size);
  },

  'leaves/split'(
    _,
    { measures, cuts, sizes, keys, cut, allowance, heaviest, cells },
    { dimension },
  ) {
    const threshold = cuts.u32[4 * cut + THRESHOLD];
    const remaining = cuts.u32[4 * cut + REMAINING];
    if (threshold === NEVER) return;
    const window = allowance / (-2 * valueOf(threshold));
    forEachPoint(cells, (cell, x, y, z) => {
      const anchor = anchorOf(cells, sizes.u32[cell], x, y, z);
      if (keys.u32[anchor] !== threshold || Math.min(remaining, measures.u32[anchor]) <= window)
        return;
      while (sizes.u32[cell] > 0 && heaviest * 2 ** (dimension * sizes.u32[cell]) > window)
        sizes.u32[cell]--;
      keys.u32[cell] = threshold;
    });
  },

  'leaves/spread'(_, { sizes, values, cells }) {
    forEachPoint(cells, (cell, x, y, z) => {
      values.f32[cell] = values.f32[anchorOf(cells, sizes.u32[cell], x, y, z)];
    });
  },
};
