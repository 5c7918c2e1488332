import { expect, test } from 'vitest';
import { evaluate, optimize } from '../../src/index.ts';
import { cantilever } from '../support/problems.ts';
import { launchFirefox } from './firefox.ts';
import { openPage } from './open-page.ts';

const PAGE = 'test/browser/page/index.html';

test('Firefox optimizes a part and analyses one in 3D through WGSL, and the CPU agrees', async () => {
  const material = { youngsModulus: 1000, poissonRatio: 0.3 };
  const [plane, solid] = [cantilever([32, 16], { material }), cantilever([12, 6, 6])];
  const { page, errors } = await openPage(PAGE, {}, launchFirefox);
  const { record, cells, objective, warnings } = await page.evaluate(
    async (plane, solid) => {
      const { record, design, warnings } = await window.hewn.optimize(plane, { backend: 'webgpu' });
      const { objective } = await window.hewn.evaluate(solid, { backend: 'webgpu' });
      return { record, cells: [...design], objective, warnings };
    },
    plane,
    solid,
  );
  expect(errors).toEqual([]);
  expect(record.backend.kind).toBe('webgpu');

  const backend = 'cpu';
  const own = await optimize(plane, { backend });
  const same = await evaluate(plane, { backend, design: Uint8Array.from(cells) });
  expect(warnings).toEqual(own.warnings);
  expect(record.objective / same.objective).toBeCloseTo(1, 3);
  expect(record.objective / own.record.objective).toBeCloseTo(1, 1);
  expect(objective / (await evaluate(solid, { backend })).objective).toBeCloseTo(1, 3);
});
