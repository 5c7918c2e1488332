import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeNpy } from '../../src/grid/npy.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { beam2d, beam3d, box } from '../problem/fixtures.ts';
import { filesIn, hewn, outcomeOf, startThroughNpm } from './hewn.ts';

const far = 1e7;
const FILES = {
  'beam.json': beam2d,
  'broken.json': '{\n  "physics" "elasticity"\n}',
  'far.json': {
    ...beam3d,
    domain: box([0, 0, far], [8, 4, far + 4]),
    supports: [{ region: box([0, 0, far], [0, 4, far + 4]), fix: ['x', 'y', 'z'] }],
    loads: [{ region: box([8, 2, far]), force: [0, 0, -1] }],
  },
  'small.npy': writeNpy({ origin: [0, 0], cellSize: 1, cells: [2, 2] }, new Uint8Array(4)),
  'taken/design.vti/file': '',
  'own/result.json': beam2d,
};
const RUN = 'run beam.json --out out';

test.each([
  [`${RUN} --set volumeFracton=0.3`, /volumeFracton/],
  [`${RUN} --set domain={"mesh":"lost.stl"}`, /lost\.stl.*no such file/],
  [`${RUN} --set loads.0.region={"box":{"min":[20,2],"max":[21,3]}}`, /loads\[0\]\.region/],
  [`${RUN} --set loads=[]`, /loads/],
  [`${RUN} --set supports[0].fix=["x"]`, /supports/],
  [`${RUN} --set keepSolid={"box":{"min":[0,0],"max":[7,4]}}`, /volumeFraction/],
  [`${RUN} --set resolution`, /--set resolution/],
  [`${RUN} --backend cuda`, /--backend.*auto, webgpu, cpu/],
  [`${RUN} --sett a=1`, /unknown option '--sett'.*--set\?/],
  ['run beam.json', /--out/],
  ['run lost.json --out out', /lost\.json.*no such file/],
  ['run taken --out out', /taken.*is a folder/],
  ['run broken.json --out out', /broken\.json, line 2/],
  ['run far.json --out out', /domain.*too far/],
  ['run beam.json --out beam.json', /--out beam\.json.*is a file/],
  ['run beam.json --out beam.json/out', /--out beam\.json\/out/],
  ['run beam.json --out taken', /--out taken.*design\.vti/],
  ['run own/result.json --out own', /--out own.*result\.json is an input/],
  ['evaluate beam.json --design small.npy', /small\.npy has shape/],
  ['evaluate beam.json --design lost.npy', /lost\.npy.*no such file/],
])('%s exits with 2 and one line, before any solve', async (line, naming) => {
  const { status, stdout, stderr } = await hewn(temporaryFolder(FILES), line);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(naming);
  expect([status, stdout]).toEqual([2, '']);
});

test('npm passes the exit status on', async () => {
  const { status, stdout } = await outcomeOf(startThroughNpm(temporaryFolder(), 'check lost.json'));
  expect([status, stdout]).toEqual([2, '']);
});

// Only Vulkan's drivers can be hidden.
test.runIf(process.platform === 'linux')('no adapter gives 3, and results stay', async () => {
  const folder = temporaryFolder({ 'beam.json': beam2d, 'out/design.stl': 'earlier' });
  const { status, stderr } = await hewn(folder, `${RUN} --backend webgpu`, {
    VK_DRIVER_FILES: join(folder, 'no.json'),
  });
  expect(status).toBe(3);
  expect(stderr).toMatch(/^error: .*no adapter.*\n$/m);
  expect(filesIn(folder, 'out')).toEqual({ 'design.stl': Buffer.from('earlier') });
});
