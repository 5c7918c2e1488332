import { simd, type Kernels } from '../kernel.ts';
import { REMAINING, TAKEN, THRESHOLD } from './cut.ts';

export const selection: Kernels<'selection'> = {
  'selection/band': simd('band', 1),

  'selection/begin'(_, { cuts: { u32: cuts }, cut, source, offset, least, most }) {
    const wanted = cuts[4 * source + TAKEN] + Math.trunc(offset);
    cuts[4 * cut + THRESHOLD] = 0;
    cuts[4 * cut + REMAINING] = Math.min(Math.max(wanted, least), most);
    cuts[4 * cut + TAKEN] = 0;
  },

  'selection/bracket': simd('bracket'),
  'selection/change': simd('change', 1),
  'selection/flip': simd('flip', 1),
  'selection/histogram': simd('histogram'),
  'selection/keys': simd('keys', 1),
  'selection/misplaced': simd('misplaced', 1),
  'selection/narrow': simd('narrow'),
};
