import { expect, test } from 'vitest';
import { DormandPrince } from '../../src/ode/dormand-prince.ts';
import { integrate } from '../../src/ode/integrate.ts';
import { largest } from '../support/numbers.ts';

const solve = (changes) =>
  integrate({ subject: 'y', where: 'f', sizeOf: largest, tolerance: () => 1e-12, ...changes });

test('a step has a local error of order 6, and its dense output and error estimate of order 5', () => {
  // y = 1/(2 − sin t)
  const derivative = (t, [y], slope) => (slope[0] = y * y * Math.cos(t));
  const exact = (t) => 1 / (2 - Math.sin(t));
  const [coarse, fine] = [0.04, 0.02].map((h) => {
    const method = new DormandPrince([exact(1)]);
    const quartic = new Float64Array(5);
    method.restart(derivative, 1);
    method.attempt(derivative, 1, h);
    method.accept(h, quartic, 0);
    const within = quartic.reduceRight((value, term) => term + 0.3 * value);
    return [method.y[0] - exact(1 + h), within - exact(1 + 0.3 * h), method.error[0]];
  });
  expect(coarse.map((error, k) => Math.round(Math.log2(error / fine[k])))).toEqual([6, 5, 5]);
});

test.each([
  ['forward', [0, 10]],
  ['backward', [10, 0]],
])('an oscillator is right between steps, and turns at multiples of π, %s', (_, stops) => {
  const solution = solve({
    stops,
    initial: [Math.cos(stops[0] - 1), -Math.sin(stops[0] - 1)],
    derivativeOn:
      () =>
      (_, [x, v], slope) =>
        Object.assign(slope, [v, -x]),
  });
  for (let t = 0; t <= 10; t += 0.125)
    expect(solution.value(t, 0)).toBeCloseTo(Math.cos(t - 1), 10);
  const turns = solution.turningPoints(0);
  expect(turns).toHaveLength(3);
  turns.forEach((t, k) => expect(t).toBeCloseTo(1 + k * Math.PI, 8));
});

test('steps end at each stop, however close two are', () => {
  const stops = [0, 0.3, 0.3 + 2 ** -40, 1];
  const derivativeOn = (leg) => (_, y, slope) => (slope[0] = [0, 2 ** 40, 0][leg]);
  const solution = solve({ stops, initial: [0], derivativeOn });
  expect(solution.times).toEqual(expect.arrayContaining(stops));
  expect(solution.value(1, 0)).toBeCloseTo(1, 13);
});

test('a stiff equation is an error of the solver', () => {
  const derivativeOn = () => (t, y, slope) => (slope[0] = 1e9 * (Math.cos(t) - y[0]));
  expect(() => solve({ stops: [0, 1], initial: [0], derivativeOn })).toThrow(
    expect.objectContaining({ code: 'solver', message: expect.stringContaining('too stiff') }),
  );
});
