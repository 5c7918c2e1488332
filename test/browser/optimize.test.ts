import { expect, test } from 'vitest';
import beam from '../../meshes/mbb.json';
import { findPieces } from '../../src/grid/pieces.ts';
import { nodeGpu } from '../../src/node/index.ts';
import { evaluate } from '../support/cells.ts';
import { openPage } from './open-page.ts';

const problem = { ...beam, resolution: 48, filterRadius: 8 };

test('a page optimizes on its own navigator.gpu, and Node agrees with the result', async () => {
  const { page, errors } = await openPage('test/browser/page/index.html');
  const { record, cells, reports, files } = await page.evaluate(async (problem) => {
    let reports = 0;
    const result = await window.hewn.optimize(problem, {
      backend: 'webgpu',
      onProgress: () => reports++,
    });
    const files = [...(await window.hewn.resultFiles(result)).keys()];
    return { record: result.record, cells: [...result.design], reports, files };
  }, problem);
  expect(errors).toEqual([]);
  expect(record.backend.kind).toBe('webgpu');
  expect(record.history.some((step) => step.accepted)).toBe(true);
  expect(reports).toBeGreaterThanOrEqual(record.history.length);
  expect(files).toContain('design.svg');

  const design = Uint8Array.from(cells);
  const solid = cells.filter(Boolean).length;
  expect(record.grid.cells).toEqual([48, 16]);
  expect(solid).toBeLessThanOrEqual(0.5 * 48 * 16);
  expect(record.volumeFraction).toBeCloseTo(solid / (48 * 16), 6);
  expect(findPieces([48, 16, 1], design).count).toBe(1);

  const gpu = await nodeGpu();
  const { objective } = await evaluate(problem, { gpu, design });
  expect(Math.abs(record.objective / objective - 1)).toBeLessThan(1e-3);
  // A beam of half the thickness has the same volume and twice the solid one's compliance.
  expect(objective).toBeLessThan(2 * (await evaluate(problem, { gpu })).objective);
});
