import { expect, onTestFinished, test, vi } from 'vitest';
import { filesIn, hewn } from '../cli/hewn.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { solidCount } from '../export/designs.ts';
import { areaOf, expectClosedManifold, readStl, volumeOf } from '../export/mesh-checks.ts';
import { block, box, exported } from './parts.ts';

const WARNING = /domain: could not be cut exactly .* follows its cells/;

test('where eval is barred, as by a page’s policy, a run is saved with a smoothed shape', async () => {
  const folder = temporaryFolder({
    'p.json': block([20, 8, 8], { volumeFraction: 0.5, keepSolid: box([18, 0, 0], [20, 8, 8]) }),
  });
  const env = { NODE_OPTIONS: '--disallow-code-generation-from-strings' };
  const { status, stderr } = await hewn(folder, 'run p.json --backend cpu --out out', env);
  expect([status, stderr]).toEqual([0, expect.stringMatching(WARNING)]);
  const files = filesIn(folder, 'out');
  expect(String(files['report.html'])).toMatch(WARNING);
  const mesh = readStl(files['design.stl']);
  expectClosedManifold(mesh);
  expect(volumeOf(mesh) / (20 * 8 * 8)).toBeCloseTo(0.5, 2);
});

test('where WebAssembly is barred, an outline is smoothed', async () => {
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(console, 'error').mockReturnValue();
  vi.spyOn(WebAssembly, 'instantiate').mockRejectedValue(new WebAssembly.CompileError('Refused'));
  const { loops, design, warnings } = await exported(
    block([20, 8], { keepSolid: box([0, 0], [2, 8]) }),
    ({ x, y }) => y < 8 - x / 4,
  );
  expect(warnings).toEqual([expect.stringMatching(WARNING)]);
  expect(loops.map(areaOf)).toEqual([expect.closeTo(4 * solidCount(design), 0)]);
});
