// The CPU stands in for a GPU here, so that many losses are quick. lost-device.test.ts has real ones.
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { DeviceLost } from '../../src/backend/backend.ts';
import { Tape } from '../../src/checkpoint/tape.ts';
import { HewnError, startOptimization } from '../../src/index.ts';
import { random } from '../support/numbers.ts';
import { cantilever, sourceControl } from '../support/problems.ts';
import { essence } from './runs.ts';

const LOSSES = Number(process.env.HEWN_LOSSES ?? 1);

/** `lives` are the reads that each device to come will answer. */
const gpu = vi.hoisted(() => ({ lives: [], reads: 0 }));
vi.mock('../../src/backend/open.ts', async (original) => {
  const real = await original();
  const openBackend = async (choice) => {
    const backend = await real.openBackend('cpu');
    if (choice === 'cpu') return backend;
    let life = gpu.lives.shift() ?? Infinity;
    const read = backend.read.bind(backend);
    backend.info = { ...backend.info, kind: 'webgpu' };
    backend.read = async (...args) => {
      gpu.reads++;
      if (life-- > 0) return read(...args);
      throw new HewnError('device', 'The GPU device was lost', { cause: new DeviceLost() });
    };
    return backend;
  };
  return { ...real, openBackend };
});

let now = 0;
const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
afterAll(() => clock.mockRestore());

/** A run with a checkpoint at every fourth report, which is watched from a loop. */
async function run(problem, lives = [], { stopAt, lookAt, verify = false } = {}) {
  Object.assign(gpu, { lives: [...lives], reads: 0 });
  const optimization = startOptimization(problem, { backend: 'webgpu', verify });
  const [fractions, phases, readsAt] = [[], [], []];
  let seen;
  for await (const progress of optimization) {
    now += 130;
    readsAt.push(gpu.reads);
    phases.push(progress.phase);
    const report = fractions.push(progress.fraction);
    if (report === lookAt) seen = await progress.snapshot();
    if (report === stopAt) optimization.stop();
  }
  return { result: await optimization.result, reads: gpu.reads, fractions, phases, readsAt, seen };
}

// Its members are thick enough for the cells, so the run can be replayed to its end.
const beam = cantilever([24, 12], { volumeFraction: 0.7 });

test.each([
  ['stiffness', beam],
  ['source control', sourceControl(2, 16, { startResolution: 4 })],
  ['rules', { ...beam, symmetry: ['y'], overhang: { direction: '+x' } }],
])('a run with %s ends as an unbroken one, whenever its devices are lost', async (_, problem) => {
  const whole = await run(problem, [], { verify: true });
  const next = random(whole.reads);
  const upTo = (most) => Math.floor(next() * most);
  // Before the first report, anywhere, and while recovering; or in the final analysis.
  const scattered = () => [upTo(whole.readsAt[0]), upTo(whole.reads), upTo(8)];
  for (const lives of [...Array.from({ length: LOSSES }, scattered), [whole.reads - 1]]) {
    const broken = await run(problem, lives, { verify: true });
    expect(broken.result.warnings.join()).toMatch(/was lost/);
    expect(essence(broken.result), `lost after ${lives}`).toEqual(essence(whole.result));
    expect(broken.fractions).toEqual(whole.fractions);
  }
});

test('a loss costs no more than the steps since the last checkpoint', async () => {
  const { reads, readsAt } = await run(beam);
  const again = (await run(beam, [readsAt[30]])).reads - reads;
  expect(again).toBeGreaterThan(0);
  expect(again).toBeLessThan(readsAt[30] - readsAt[25]);
});

test.each([1, 6])('a snapshot of a lost device is of the last checkpoint: %i', async (lookAt) => {
  const whole = await run(beam, [], { lookAt: lookAt === 1 ? 1 : 4 });
  const { readsAt } = await run(beam);
  const broken = await run(beam, [readsAt[lookAt - 1]], { lookAt });
  expect(broken.seen).toEqual(whole.seen);
  expect(essence(broken.result)).toEqual(essence(whole.result));
});

test.each([
  ['its first report', 1, true],
  ['too many reads to replay', 9, false],
])('a run that is stopped after %s and then lost has a design', async (_, stopAt, isRecorded) => {
  if (!isRecorded) forgetRecordings();
  const { reads } = await run(beam, [], { stopAt });
  const { record, warnings } = (await run(beam, [reads - 1], { stopAt })).result;
  expect(warnings[0]).toMatch(/was lost/);
  expect(record.status).toBe('interrupted');
  expect(record.volumeFraction).toBeCloseTo(0.7, 2);
});

test('a run that cannot be replayed goes on from its design, and its fraction never falls', async () => {
  forgetRecordings();
  const whole = await run(beam);
  const { result, fractions } = await run(beam, [whole.reads - 1]);
  expect(result.warnings.join()).toMatch(/sets out from its design/);
  expect(result.record.objective / whole.result.record.objective).toBeCloseTo(1, 1);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

test('a run under limits that loses its device on the shape goes on from its design, and meets them', async () => {
  const small = cantilever([12, 6], { volumeFraction: undefined });
  const problem = {
    ...small,
    limits: { displacement: [{ region: small.loads[0].region, max: 90 }] },
  };
  const { readsAt } = await run(problem, [], { stopAt: 150, verify: true });
  const { result, fractions, phases } = await run(problem, [readsAt.at(-1)], { verify: true });
  expect(phases[149]).toMatch(/shape/);
  expect(result.warnings.join()).toMatch(/was lost.*sets out from its design/);
  expect(result.record.limits).toMatchObject([{ met: true }]);
  expect(result.record.limits[0].value).toBeGreaterThan(0.97 * 90);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

function forgetRecordings() {
  const save = vi.spyOn(Tape.prototype, 'save').mockResolvedValue(undefined);
  onTestFinished(() => save.mockRestore());
}
