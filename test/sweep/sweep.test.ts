import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { toSweepCsv } from '../../src/sweep/csv.ts';
import { toSweepPlot } from '../../src/sweep/plot.ts';
import { parseSweep } from '../../src/sweep/points.ts';
import { hewn, outcomeOf, paced, start, waiting } from '../cli/hewn.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { cantilever } from '../support/problems.ts';

const SWEEP = 'sweep p.json --backend cpu --out out --vary';
const VERIFIED = { status: 'stationary', verified: true, hasLimits: true };
const project = () =>
  temporaryFolder({
    'p.json': cantilever([40, 20], { resolution: 20, filterRadius: 4, volumeFraction: 0.7 }),
  });
const read = (folder, name) => readFileSync(join(folder, 'out', name), 'utf8');
const table = (folder) => parse(read(folder, 'sweep.csv'), { columns: true, cast: true });

test('a sweep gathers a run made by hand, makes the rest, and refuses a changed problem', async () => {
  const folder = project();
  await hewn(
    folder,
    'run p.json --backend cpu --set volumeFraction=0.8 --out out/volumeFraction=0.8',
  );
  const byHand = read(folder, 'volumeFraction=0.8/result.json');
  expect((await hewn(folder, `${SWEEP} volumeFraction=[0.6,0.8]`)).status).toBe(0);
  expect(read(folder, 'volumeFraction=0.8/result.json')).toBe(byHand);
  const [light, heavy] = table(folder).map(({ objective, mass }) => [objective, mass]);
  const { shape } = JSON.parse(byHand);
  expect(heavy).toEqual([shape.objective, shape.volume]);
  expect(light[0]).toBeGreaterThan(heavy[0]);
  expect(light[1] / 800).toBeCloseTo(0.6, 1);
  expect(read(folder, 'sweep.svg').match(/<circle/g)).toHaveLength(2);

  const changed = await hewn(folder, `${SWEEP} volumeFraction=[0.6] --set resolution=24`);
  expect(changed).toMatchObject({ status: 2, stderr: expect.stringContaining('another problem') });
});

// On Windows one process cannot send another a Ctrl-C.
test.skipIf(process.platform === 'win32')('an interrupted sweep goes on where it was', async () => {
  const folder = project();
  const line = `${SWEEP} resolution=[20,30,24]`;
  const child = start(folder, line, paced({ waitsAt: join('resolution=30', 'checkpoint.hewn') }));
  const outcome = outcomeOf(child);
  await waiting(child);
  child.kill('SIGINT');
  expect((await outcome).status).toBe(130);
  expect(table(folder).map(({ status }) => status === 'missing')).toEqual([false, true, true]);

  const { status, stderr } = await hewn(folder, line);
  expect(stderr).toMatch(/Resuming from .*resolution=30/);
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

test.each(['x', 'x=1', 'x=[]', 'x=[1,', '=[1]', 'x=[1,1.0]', 'x=["a","A"]'])(
  '--vary %s is refused',
  (vary) => {
    expect(() => parseSweep(vary)).toThrow(/^--vary: /);
  },
);

test('a sweep of a limit tells the true mass, and whether each design meets it', async () => {
  const steel = { units: { length: 'mm' }, material: 'steel', volumeFraction: undefined };
  const problem = cantilever([40, 20], { ...steel, resolution: 20, filterRadius: 4, limits: {} });
  const folder = temporaryFolder({ 'p.json': problem });
  const { status, stdout } = await hewn(folder, `${SWEEP} limits.vonMises=[1.2,2.5]`);
  expect([status, stdout.match(/ kg, limits (met|NOT MET)/g)?.length]).toEqual([0, 2]);
  const [tight, loose] = table(folder);
  const { shape, limits } = JSON.parse(read(folder, 'limits.vonMises=1.2/result.json'));
  const { mass } = shape;
  expect(tight).toMatchObject({
    weighedMass: mass,
    limitsMet: String(limits[0].met),
    utilization: limits[0].value / 1.2,
  });
  expect(loose.weighedMass).toBeLessThan(mass);
  expect(read(folder, 'sweep.svg')).toMatch(/>limits.vonMises<.*>mass, kg</s);
});

test('a point that breaks its limits is marked, and left out of the line', () => {
  const rows = parseSweep('limits.vonMises=[-1,2,3]').points.map((point, i) => ({
    ...point,
    outcome: { ...VERIFIED, objective: 1, mass: 9 - i, limits: { met: i > 0 } },
  }));
  expect(toSweepCsv(rows)).toMatch(/^-1,.*,false,,true\n2,.*,true,,true$/m);
  const plot = toSweepPlot('Arm', 'limits.vonMises', rows);
  expect(plot.match(/>.*not met/g)).toEqual(['>-1 (limits not met']);
  expect(plot).toMatch(/points="\S+ \S+"/);
});

test('a point of cells is marked so, and one that carries no load is not plotted', () => {
  const outcomes = [
    { ...VERIFIED, verified: false, objective: 1, mass: 9 },
    { ...VERIFIED, objective: Infinity, mass: 8, limits: { met: false, utilization: Infinity } },
    { ...VERIFIED, objective: 2, mass: 7, limits: { met: true, utilization: 1 } },
  ];
  const rows = parseSweep('limits.vonMises=[1,2,3]').points.map((point, i) => ({
    ...point,
    outcome: outcomes[i],
  }));
  const plot = toSweepPlot('Arm', 'limits.vonMises', rows);
  expect([plot.match(/<circle/g).length, plot.match(/>.*on cells/g)]).toEqual([
    2,
    ['>1 (on cells'],
  ]);
  expect(plot + toSweepCsv(rows)).not.toMatch(/Infinity|NaN/);
});
