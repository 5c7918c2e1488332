import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toSweepCsv } from '../../src/sweep/csv.ts';
import { toSweepPlot } from '../../src/sweep/plot.ts';
import { parseSweep } from '../../src/sweep/points.ts';
import { hewn, outcomeOf, start } from '../cli/hewn.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { cantilever } from '../support/problems.ts';

const SWEEP = 'sweep p.json --backend cpu --out out --vary';
const project = () =>
  temporaryFolder({ 'p.json': cantilever([40, 20], { resolution: 20, filterRadius: 4 }) });
const read = (folder, name) => readFileSync(join(folder, 'out', name), 'utf8');
const table = (folder) =>
  read(folder, 'sweep.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

test('a sweep gathers a run made by hand, makes the rest, and refuses a changed problem', async () => {
  const folder = project();
  await hewn(
    folder,
    'run p.json --backend cpu --set volumeFraction=0.6 --out out/volumeFraction=0.6',
  );
  const byHand = read(folder, 'volumeFraction=0.6/result.json');
  expect((await hewn(folder, `${SWEEP} volumeFraction=[0.4,0.6]`)).status).toBe(0);
  expect(read(folder, 'volumeFraction=0.6/result.json')).toBe(byHand);
  const [light, heavy] = table(folder).map(([, , objective, mass]) => [+objective, +mass]);
  expect(heavy).toEqual([JSON.parse(byHand).objective, 0.6 * 800]);
  expect(light[0]).toBeGreaterThan(heavy[0]);
  expect(light[1]).toBe(0.4 * 800);
  expect(read(folder, 'sweep.svg').match(/<circle/g)).toHaveLength(2);

  const changed = await hewn(folder, `${SWEEP} volumeFraction=[0.4] --set resolution=24`);
  expect(changed).toMatchObject({ status: 2, stderr: expect.stringContaining('another problem') });
});

test('an interrupted sweep goes on where it was', async () => {
  const folder = project();
  const line = `${SWEEP} resolution=[20,300,24]`;
  const child = start(folder, line);
  const outcome = outcomeOf(child);
  for (let log = ''; !log.includes('300 × 150');) log += await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect((await outcome).status).toBe(130);
  expect(table(folder).map(([, status]) => status === 'missing')).toEqual([false, true, true]);

  const { status, stderr } = await hewn(folder, line);
  expect([status, stderr.match(/.*kept/g)]).toEqual([0, ['[1/3] resolution=20: kept']]);
  expect(read(folder, 'sweep.csv')).not.toMatch(/missing|interrupted/);
});

test('a bad value is refused before any run', async () => {
  const folder = project();
  const { status, stderr } = await hewn(folder, `${SWEEP} volumeFraction=[0.4,7]`);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: with volumeFraction=7: volumeFraction/);
  expect(existsSync(join(folder, 'out'))).toBe(false);
});

test.each(['x', 'x=1', 'x=[]', 'x=[1,', '=[1]', 'x=[1,1.0]'])('--vary %s is refused', (vary) => {
  expect(() => parseSweep(vary)).toThrow(/^--vary: /);
});

test("a user's text is no path, formula or markup", () => {
  const outcome = { status: 'stationary', objective: 1, mass: 2, volumeFraction: 0.5, seconds: 3 };
  const rows = parseSweep('name=["=/../<b>,\\"", -1]').points.map((point) => ({
    ...point,
    outcome,
  }));
  expect(rows[0].folder).toBe('name==%2f..%2f%3cb%3e,%22');
  expect(toSweepCsv(rows)).toMatch(/^"'=\/\.\.\/<b>,""",stationary.*\n-1,/m);
  expect(toSweepPlot('<b>', '<b>', rows)).not.toMatch(/<b>|NaN/);
});
