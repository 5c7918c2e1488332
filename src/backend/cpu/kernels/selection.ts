import { simd, type Kernels } from '../kernel.ts';
import { KEY_OF_ZERO, NEVER, REMAINING, TAKEN, THRESHOLD, valueOf } from './cut.ts';

export const selection: Kernels<'selection'> = {
  'selection/band'(threads, { keys, measures, cuts, band, cut }) {
    const threshold = cuts.u32[4 * cut + THRESHOLD];
    for (let cell = 0; cell < threads; cell++) {
      band.u32[cell] = keys.u32[cell] === threshold ? measures.u32[cell] : 0;
    }
  },

  'selection/begin'(_, { cuts: { u32: cuts }, cut, source, offset, least, most }) {
    const wanted = cuts[4 * source + TAKEN] + Math.trunc(offset);
    cuts[4 * cut + THRESHOLD] = 0;
    cuts[4 * cut + REMAINING] = Math.min(Math.max(wanted, least), most);
    cuts[4 * cut + TAKEN] = 0;
  },

  'selection/change'(threads, { slope, design, trial, measures, cuts, result, cut }) {
    for (let cell = 0; cell < threads; cell++) {
      const change = trial.f32[cell] - design.f32[cell];
      result.f32[cell] = change * slope.f32[cell] * measures.u32[cell];
      if (change < 0) cuts.u32[4 * cut + TAKEN] += measures.u32[cell];
    }
  },

  'selection/flip'(threads, { keys, measures, bandOffsets, cuts, trial, cut }) {
    const threshold = cuts.u32[4 * cut + THRESHOLD];
    const remaining = cuts.u32[4 * cut + REMAINING];
    for (let cell = 0; cell < threads; cell++) {
      const key = keys.u32[cell];
      if (key > threshold || key === NEVER) continue;
      if (key < threshold || bandOffsets.u32[cell] + measures.u32[cell] <= remaining) {
        trial.f32[cell] = 1 - trial.f32[cell];
        cuts.u32[4 * cut + TAKEN] += measures.u32[cell];
      }
    }
  },

  'selection/histogram': simd('histogram'),
  'selection/keys': simd('keys', 1),

  'selection/misplaced'(threads, { slope, design, measures, cuts, result, cut, bounded }) {
    const multiplier = bounded ? -valueOf(Math.min(cuts.u32[4 * cut + THRESHOLD], KEY_OF_ZERO)) : 0;
    for (let cell = 0; cell < threads; cell++) {
      const g = (1 - 2 * design.f32[cell]) * (slope.f32[cell] + multiplier);
      result.f32[cell] = g < 0 ? -g * measures.u32[cell] : 0;
      if (g < 0 && design.f32[cell] > 0.5) cuts.u32[4 * cut + TAKEN] += measures.u32[cell];
    }
  },

  'selection/narrow'(_, { histogram: { u32: bins }, cuts: { u32: cuts }, cut, shift }) {
    let bin = 0;
    while (bin < 255 && bins[bin] <= cuts[4 * cut + REMAINING])
      cuts[4 * cut + REMAINING] -= bins[bin++];
    cuts[4 * cut + THRESHOLD] |= bin << shift;
    bins.fill(0);
  },
};
