import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstSet, Refinement } from '../../src/custom/mesh.ts';
import { selectStep } from '../../src/custom/step.ts';
import { sum } from '../support/numbers.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const decades = (low, high) =>
  fc.integer({ min: 100 * low, max: 100 * high }).map((k) => 10 ** (k / 100));

const cell = fc.record({
  size: decades(-4, 0),
  weight: decades(-1, 1),
  // Whole numbers make ties and zeros, and the decades make bands near 0.
  g: fc.oneof(
    fc.integer({ min: -3, max: 1 }),
    decades(-6, 1).map((g) => -g),
    between(-5, 5),
  ),
  isInside: fc.boolean(),
  shares: fc.constantFrom([0.5, 0.5], [0.9, 0.1], [0.2, 0.3, 0.5]),
});
const cases = fc.record({
  cells: fc.array(cell, { minLength: 1, maxLength: 60, size: 'max' }),
  share: decades(-4, 0),
  delta: decades(-7, 0),
});
const measure = ({ size, weight }) => size * weight;
const divide = (whole) => whole.shares.map((share) => ({ ...whole, size: share * whole.size }));

function stepFor({ cells: given, share, delta }, split = divide) {
  const cells = given.map((cell, origin) => ({ ...cell, origin }));
  const splits = [];
  const problem = {
    cells,
    measure,
    startsInside: ({ isInside }) => isInside,
    split: (cell) => (splits.push(cell), split(cell)),
    objective() {},
    gradient() {},
  };
  const before = firstSet(problem);
  const radius = share * sum(before.measures);
  const mesh = new Refinement(problem, before);
  const density = Float64Array.from(cells, ({ g }) => g);
  const step = selectStep(density, before.measures, mesh, radius, delta);
  const { set, cellsOf } = mesh.apply();
  const indices = cellsOf(step.pieces);
  return { cells, radius, step, set, splits, indices, flipped: indices.map((j) => set.cells[j]) };
}

/** The fractional knapsack: the least ∫_D g, and the level of g at which the radius runs out. */
function oracle(cells, radius) {
  let [room, least] = [radius, 0];
  for (const cell of cells.filter(({ g }) => g < 0).sort((a, b) => a.g - b.g)) {
    least += cell.g * Math.min(room, measure(cell));
    room -= measure(cell);
    if (room < 0) return { least, level: cell.g };
  }
  return { least, level: 0 };
}

const holds = (property) => fc.assert(fc.property(cases, property), { seed: 3, numRuns: 400 });

test('a step keeps to the radius, and is within δΔ of the best', () => {
  holds((input) => {
    const { cells, radius, step, flipped, indices } = stepFor(input);
    expect(new Set(indices).size).toBe(indices.length);
    expect(step.measure).toBeLessThanOrEqual(radius);
    expect(sum(flipped.map(measure)) / radius).toBeCloseTo(step.measure / radius, 12);
    const gain = sum(flipped.map((cell) => cell.g * measure(cell)));
    expect(gain / radius).toBeCloseTo(step.predicted / radius, 11);
    expect(gain).toBeLessThanOrEqual(oracle(cells, radius).least + input.delta * radius);
  });
});

test('only cells of the band that are larger than the window are split', () => {
  let count = 0;
  holds((input) => {
    const { cells, radius, splits } = stepFor(input);
    const { level } = oracle(cells, radius);
    for (const cell of splits) {
      expect(Math.abs(cell.g - level)).toBeLessThan(input.delta / 2);
      expect(measure(cell)).toBeGreaterThan((input.delta * radius) / (-2 * level));
    }
    count += splits.length;
  });
  expect(count).toBeGreaterThan(400);
});

test('refinement keeps the set, its measure and the order of the cells', () => {
  holds((input) => {
    const { cells, set } = stepFor(input);
    const origins = set.cells.map(({ origin }) => origin);
    expect(origins).toEqual(origins.toSorted((a, b) => a - b));
    expect([...set.inside]).toEqual(origins.map((origin) => Number(cells[origin].isInside)));
    for (const cell of cells) {
      const parts = set.measures.filter((_, j) => origins[j] === cell.origin);
      expect(sum(parts) / measure(cell)).toBeCloseTo(1, 12);
    }
  });
});

test('cells that cannot be split keep to the radius, and give a step if one fits', () => {
  holds((input) => {
    const { cells, radius, step, flipped } = stepFor(input, () => undefined);
    expect(sum(flipped.map(measure))).toBeLessThanOrEqual(radius * (1 + 1e-14));
    if (cells.some((cell) => cell.g < -input.delta && measure(cell) <= radius)) {
      expect(step.predicted).toBeLessThan(0);
    }
  });
});
