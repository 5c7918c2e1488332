import { simd, type Kernels } from '../kernel.ts';
import { forEachPoint, indexOf } from './grid.ts';

export const design: Kernels<'design'> = {
  'design/adapt-moves'(threads, { design, trial, moves: { f32: moves }, moveLimit }) {
    for (let cell = 0; cell < threads; cell++) {
      const direction = Math.sign(trial.f32[cell] - design.f32[cell]);
      if (direction === 0) continue;
      const limit = Math.abs(moves[cell]) * (direction * moves[cell] > 0 ? 1.2 : 0.6) || moveLimit;
      moves[cell] = direction * Math.min(Math.max(limit, 0.005), 0.1);
    }
  },

  'design/bisect': simd('bisect'),

  'design/blur': simd('blur', 1),

  'design/density-derivative': simd('densityDerivative', 3),

  'design/find-multiplier': simd('findMultiplier'),

  'design/nudge'(threads, args) {
    const { design, slope, free, bracket, moves, trial, volumes, moveLimit, volumeRate } = args;
    const multiplier = 4 ** bracket.f32[0];
    for (let cell = 0; cell < threads; cell++) {
      const benefit = (volumeRate - slope.f32[cell]) * multiplier;
      const urge = Math.min(Math.max((2 * (benefit - 1)) / (Math.abs(benefit) + 1), -1), 1);
      const wanted = design.f32[cell] + (Math.abs(moves.f32[cell]) || moveLimit) * urge;
      trial.f32[cell] = Math.min(Math.max(wanted, 1e-3), 1);
      volumes.f32[cell] = trial.f32[cell] * free.u32[cell];
    }
  },

  'design/occupancy': simd('occupancy', 1),

  'design/refine'(_, { coarse, fine, coarseCells, fineCells }) {
    forEachPoint(fineCells, (cell, x, y, z) => {
      fine.f32[cell] = coarse.f32[indexOf(coarseCells, x >> 1, y >> 1, z >> 1)];
    });
  },

  'design/relax': simd('relax', 3),

  'design/slope': simd('slope', 1),

  'design/stiffness': simd('stiffness', 3),
};
