import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import fishing from '../../meshes/fishing.json';
import { filesIn, hewn, outcomeOf, start } from '../cli/hewn.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { objectiveByRk4 } from './fishing.ts';

const withFishing = (files = {}) => temporaryFolder({ 'fishing.json': fishing, ...files });
const RUN = 'run fishing.json --out out';

test('fishing ends stationary near the relaxed bound, by a separate integration', async () => {
  const folder = withFishing({ 'out/design.stl': 'of another problem' });
  const { status, stdout, stderr } = await hewn(folder, RUN);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(
    /^status +stationary, .*below ε\ninstationarity +0\.00\d+, against ε = 0\.002$/m,
  );
  const files = filesIn(folder, 'out');
  expect(Object.keys(files).join(' ')).toBe('design.stl plot.svg result.json switches.csv');
  expect(String(files['plot.svg'])).toMatch(/^<svg.*>predators<\/text>/s);

  const record = JSON.parse(String(files['result.json']));
  const [header, ...rows] = String(files['switches.csv']).trim().split('\n');
  expect(header).toBe('time,control');
  expect(rows).toEqual([0, ...record.switchingTimes].map((time, k) => `${time},${k % 2}`));
  const objective = objectiveByRk4(record);
  expect(objective).toBeCloseTo(record.objective, 9);
  expect(objective).toBeGreaterThanOrEqual(1.34408);
  expect(objective).toBeLessThanOrEqual(1.3445);

  const schedule = JSON.stringify({ initialControl: 0, switchingTimes: record.switchingTimes });
  const evaluation = await hewn(folder, `evaluate fishing.json --set start=${schedule}`);
  expect(JSON.parse(evaluation.stdout)).toMatchObject({
    objective: record.objective,
    instationarity: expect.closeTo(record.instationarity, 4),
  });
});

test('check lists the states', async () => {
  const { status, stdout } = await hewn(withFishing(), 'check fishing.json');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^states\[1\] +predators, from 0\.7$/m);
});

test.each([
  ['check fishing.json --set cost=fishing^2', /cost: is not affine/],
  [`${RUN} --set states.0.rate=prey^2+predators`, /states: .*blows up/],
  [`${RUN} --backend webgpu`, /--backend webgpu/],
  ['evaluate fishing.json --design a.npy', /--design/],
])('%s exits with 2, one line and no result', async (line, naming) => {
  const folder = withFishing();
  const { status, stdout, stderr } = await hewn(folder, line);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(naming);
  expect([status, stdout, existsSync(join(folder, 'out/result.json'))]).toEqual([2, '', false]);
});

test.skipIf(process.platform === 'win32')('SIGINT gives the control so far and 130', async () => {
  const folder = withFishing();
  const child = start(folder, `${RUN} --set epsilon=1e-7 --set maxSteps=1e9`);
  const outcome = outcomeOf(child);
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await outcome).toMatchObject({
    status: 130,
    stdout: expect.stringContaining('interrupted'),
  });
  const record = JSON.parse(String(filesIn(folder, 'out')['result.json']));
  expect(objectiveByRk4(record)).toBeCloseTo(record.objective, 8);
});
