import { expect } from 'vitest';
import { loadModel } from '../../src/problem/load.ts';
import { optimize, searchOnCells } from '../support/cells.ts';
import { breaches, countPieces, voxelsOf } from './checkers.ts';

/** Searches on cells, and holds every `stride`th snapshot and the result to all that the problem asks. */
export async function runChecked(problem, { stride = 1, onProgress, ...options } = {}) {
  const { model } = await loadModel(problem);
  const seen = new Set();
  let count = 0;
  const result = await (options.backend ? optimize : searchOnCells)(problem, {
    ...options,
    onProgress: async (progress) => {
      onProgress?.(progress);
      if (count++ % stride > 0) return;
      const { grid, design } = await progress.snapshot();
      const key = design.join('');
      if (seen.has(key)) return;
      seen.add(key);
      const where = `${progress.phase}, level ${progress.level}`;
      expect(breaches(voxelsOf(model, grid, design), problem), where).toEqual({});
    },
  });
  const voxels = voxelsOf(model, model.grid, result.design);
  expect(breaches(voxels, problem)).toEqual({});
  expect(countPieces(voxels)).toBe(1);
  expect(voxels.all.filter((point) => voxels.kept(point) && !voxels.solid(point))).toEqual([]);
  expect(voxels.solids.filter((point) => !voxels.inside(point))).toEqual([]);
  expect(voxels.solids.length).toBeLessThanOrEqual(model.solidLimit);
  return { ...result, model, snapshots: seen.size };
}
