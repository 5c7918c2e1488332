import { expect, test } from 'vitest';
import file from '../../meshes/fishing.json';
import { optimizeSwitching, resultFiles } from '../../src/index.ts';
import { runExample } from '../custom/example-page.ts';
import { expectRefusal } from '../custom/problems.ts';
import { fishing, objectiveByRk4 } from './fishing.ts';

test('the example in the docs ends stationary, near the relaxed bound', async () => {
  const { check, result, files } = await runExample(
    'custom-problems.md',
    'check, result, files',
    1,
  );
  const { status, objective, instationarity, gradientError } = result.record;
  expect([check.verdict, status]).toEqual(['passed', 'stationary']);
  expect(instationarity + gradientError).toBeLessThan(0.002);
  expect(objective).toBeGreaterThanOrEqual(1.34408);
  expect(objective).toBeLessThanOrEqual(1.3445);
  expect(objectiveByRk4(result.record)).toBeCloseTo(objective, 9);
  expect([...files.keys()]).toEqual(['switches.csv', 'plot.svg', 'result.json']);
});

// y′ = w·y and l = (w − 1)·y: invest until t = 2, then consume. J = −e².
test.each([
  ['plain', 1, 1, undefined],
  ['weighted', 1, 1, (t) => 4 - t],
  ['in tiny units', 1e-12, 1e-6, undefined],
  ['in huge units', 1e12, 1e6, undefined],
])('a bang-bang problem switches once, where it should: %s', async (_, size, time, weight) => {
  const system = {
    duration: 3 * time,
    initial: [size],
    rates: ([y], w) => [(w * y) / time],
    cost: ([y], w) => (w - 1) * y,
    weight,
  };
  const { record, times, states } = await optimizeSwitching(system, {
    epsilon: 1e-8 * size * time,
  });
  expect(record).toMatchObject({ status: 'stationary', initialControl: 1 });
  expect(record.switchingTimes.map((t) => t / time)).toEqual([expect.closeTo(2, 3)]);
  expect(record.objective / (size * time)).toBeCloseTo(-Math.exp(2), 7);
  expect(record.volumeFraction).toBeCloseTo(weight ? 6 / 7.5 : 2 / 3, 3);
  const exact = times.map((t) => Math.exp(Math.min(t, record.switchingTimes[0]) / time));
  exact.forEach((y, k) => expect(states[0].values[k] / size).toBeCloseTo(y, 9));
});

test('a file gives its constants, time, start and settings, and options override them', async () => {
  const problem = {
    physics: 'ode',
    duration: 2,
    constants: { gain: 3 },
    states: [{ name: 'y', initial: 0, rate: 'gain * w * t' }],
    cost: 'y',
    weight: 'gain + t',
    start: { initialControl: 1, switchingTimes: [1] },
    epsilon: 0.25,
    maxSteps: 50,
  };
  const { record } = await optimizeSwitching(problem, { maxSteps: 0, epsilon: undefined });
  expect(record).toMatchObject({ ...problem.start, epsilon: 0.25, status: 'iteration-limit' });
  expect([record.objective, record.volumeFraction]).toEqual(
    [2, 3.5 / 8].map((v) => expect.closeTo(v, 11)),
  );
});

test('names stay text in the plot, and constant states can be drawn', async () => {
  const hostile = '</text><script>&\u0000';
  const still = { duration: 1, initial: [0], rates: () => [0], cost: () => 0 };
  const names = { name: hostile, stateNames: [hostile], controlName: hostile };
  const files = await resultFiles(await optimizeSwitching({ ...still, ...names }));
  const plot = new TextDecoder().decode(files.get('plot.svg'));
  expect(plot.split('>&#60;/text&#62;&#60;script&#62;&#38; </text>')).toHaveLength(4);
  expect(plot).not.toMatch(/<script|NaN|Infinity/);
});

const scalar = { duration: 2, initial: [1], cost: ([y]) => -y };

test.each([
  [{ ...scalar, rates: ([y]) => [y * y] }, /^rates: .*blows up.* at t = 1$/],
  [{ ...scalar, duration: 8, rates: ([y], w) => [w * y * y] }, /^rates: .*blows up/],
  [{ ...scalar, rates: () => [-1], cost: ([y]) => Math.sqrt(y) }, /not a number, at t = 1$/],
  [{ ...scalar, rates: (_, w) => [w * w] }, /^rates\[0\]: is not affine/],
  [{ ...scalar, rates: () => [0], cost: (_, w) => (w - 0.5) ** 3 }, /^cost: is not affine/],
  [{ ...scalar, rates: ([y], w) => [1 + (y - 1) * w * w] }, /^rates\[0\]: is not affine/],
  [{ ...fishing, rates: () => [0] }, /^rates: .*each state \(2\), not 1/],
  [{ ...fishing, cost: undefined }, /^cost: is missing/],
  [{ ...fishing, ratesJacobian: () => [[0, 0], [0]] }, /^ratesJacobian\[1\]: /],
  [{ ...fishing, duration: 1e308 }, /^duration: must be at most 1e\+100/],
  [{ ...fishing, duration: 5e-324 }, /^duration: must be at least 1e-100/],
  [{ ...fishing, duration: -1 }, /^duration: must be above 0/],
  [{ ...fishing, weight: (t) => 6 - t }, /^weight: .*above 0/],
  [
    { ...fishing, start: { initialControl: 0, switchingTimes: [2, 1] } },
    /^start\.switchingTimes\[1\]/,
  ],
])('refuses a system (%#)', (system, message) => expectRefusal(optimizeSwitching(system), message));

const withState = (changes) => ({ states: [file.states[0], { ...file.states[1], ...changes }] });

test.each([
  [{ formatVersion: 2 }, /^formatVersion: is 2, but/],
  [{ durations: 1 }, /^durations: unknown field; did you mean "duration"/],
  [{ cost: undefined }, /^cost: is missing/],
  [{ cost: 'pray' }, /^cost: unknown name "pray"/],
  [{ weight: 'prey' }, /^weight: unknown name "prey"/],
  [{ constants: { prey: 1 } }, /^constants\.prey: "prey" already names states\[0\]/],
  [{ constants: { k: '1' } }, /^constants\.k: must be a number/],
  [{ maxRadius: 12 }, /^maxRadius: must be below the measure of the domain \(12\)/],
  [withState({ name: 't' }), /^states\[1\]\.name: "t" already names the time/],
  [withState({ name: 'big fish' }), /^states\[1\]\.name: must be letters/],
  [withState({ rate: 'fishing^2' }), /^states\[1\]\.rate: is not affine/],
  [withState({ rate: '1 / fishing' }), /^states\[1\]\.rate: must be a finite number/],
])('refuses a file with %j', (changes, message) =>
  expectRefusal(optimizeSwitching({ ...file, ...changes }), message),
);
