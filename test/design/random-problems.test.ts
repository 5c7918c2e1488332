import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPieces } from '../../src/grid/pieces.ts';
import { check } from '../../src/index.ts';
import { evaluate, optimize, searchOnCells } from '../support/cells.ts';
import { sum } from '../support/numbers.ts';
import { cantilever, heatSink, inverter } from '../support/problems.ts';
import { randomProblem } from './random-problem.ts';
import { flawsOf } from './soundness.ts';

const backend = 'cpu';
const at = (min, max = min) => ({ box: { min, max } });

test('a beam on rollers ends in one piece, on its supports, at its volume', async () => {
  const between = (min, max) => fc.integer({ min, max });
  const sizes = fc.oneof(
    fc.tuple(between(30, 70), between(12, 30)),
    fc.tuple(between(14, 22), between(1, 9), between(10, 12)),
  );
  const inputs = [
    sizes,
    fc.constantFrom(0.2, 0.5, 0.97),
    fc.constantFrom(0, 0.3, 0.49),
    between(1, 12),
  ];
  const property = fc.asyncProperty(...inputs, async (size, volumeFraction, poissonRatio, x) => {
    const zero = size.map(() => 0);
    const problem = cantilever(size, {
      volumeFraction,
      material: { youngsModulus: 1, poissonRatio },
      supports: [
        { region: at(zero, size.with(0, 0)), fix: ['x'] },
        {
          region: at(zero.with(0, size[0]), size.with(-1, 0)),
          fix: ['y', 'z'].slice(0, size.length - 1),
        },
      ],
      loads: [{ region: at(size.with(0, x)), force: zero.with(-1, -1) }],
    });
    const { design, record } = await searchOnCells(problem);
    expect(sum(design)).toBe(Math.floor(volumeFraction * design.length + 1e-9));
    expect(findPieces([...size, 1].slice(0, 3), design).count).toBe(1);
    // This solves for the void too, which would show if it had to hold the design.
    const { objective } = await evaluate(problem, { backend, design });
    expect(record.objective / objective).toBeCloseTo(1, 2);
  });
  await fc.assert(property, { seed: 8, numRuns: 20 });
});

/** The flaws of the design that the search on cells finds, or nothing if `check` finds it at fault. */
async function flawsOfRun(problem) {
  const report = await check(problem).catch((error) => void expect(error.code).toBe('input'));
  if (!report) return undefined;
  const flaws = flawsOf(problem, (await searchOnCells(problem)).design);
  const lacksSink = report.warnings.some((warning) => warning.includes('to a sink'));
  return flaws.filter((flaw) => !(lacksSink && flaw === 'not held'));
}

// For a longer search, set HEWN_SEEDS.
test('any problem that passes the check ends whole, held and at its volume', async () => {
  const count = Number(process.env.HEWN_SEEDS ?? 40);
  let ran = 0;
  for (let seed = 0; seed < count; seed++) {
    const flaws = await flawsOfRun(randomProblem(seed));
    expect(flaws ?? [], `seed ${seed}`).toEqual([]);
    if (flaws) ran++;
  }
  expect(ran).toBeGreaterThan(count / 3);
}, 0);

test.each([
  ['a conductor that lets go of its sinks', 174],
  ['a conductor whose bridges take its roots', 336],
])('once seen: %s', async (_, seed) => {
  expect(await flawsOfRun(randomProblem(seed))).toEqual([]);
});

test.each([cantilever, heatSink])('a large island that nothing holds stays empty', async (make) => {
  const domain = [at([0, 0], [8, 6]), at([10, 0], [30, 6])];
  const problem = make([8, 6], { domain, resolution: 30, volumeFraction: 1 });
  const { design } = await optimize(problem, { backend });
  expect(flawsOf(problem, design)).toEqual([]);
  expect(sum(design)).toBe(8 * 6);
});

test('a design that must cut a member to meet its volume says so, and finer cells cure it', async () => {
  const problem = randomProblem(301);
  const coarse = await searchOnCells(problem);
  const fine = await searchOnCells({ ...problem, resolution: 3 * problem.resolution });
  const saysSo = ({ warnings }) => warnings.some((each) => each.startsWith('resolution: at this'));
  expect([coarse, fine].map(saysSo)).toEqual([true, false]);
  expect(fine.record.objective).toBeLessThan(coarse.record.objective / 2);
});

test('a mechanism that may be all solid is not filled until it is stiff', async () => {
  let searched;
  const onProgress = ({ objective }) => (searched = objective);
  const { record } = await optimize(randomProblem(11), { backend, onProgress });
  expect(record.objective / searched).toBeGreaterThan(0.9);
});

test('the checkers see each flaw', () => {
  const problem = cantilever([4, 2], { volumeFraction: 0.5 });
  const flawsIn = (cells) => flawsOf(problem, Array.from(cells, Number));
  expect(flawsIn('11110000')).toEqual([]);
  expect(flawsIn('01110001')).toEqual(['not held']);
  expect(flawsIn('00001111')).toEqual(['kept cell missing']);
  expect(flawsIn('00111100')).toEqual(['in pieces', 'not held']);
  expect(flawsIn('11111000')).toEqual(['too much material']);
});

const winding = [at([8, 0], [9, 17]), at([16, 3], [17, 20]), at([24, 0], [25, 17])];
const studs = Array.from({ length: 12 }, (_, i) =>
  at([2 * i + 3, 19 * (i % 2)], [2 * i + 4, 19 * (i % 2) + 1]),
);

test.each([
  ['a beam', cantilever([60, 10])],
  ['a winding domain', cantilever([30, 20], { keepVoid: winding })],
  ['many kept regions', cantilever([30, 20], { keepSolid: studs })],
  ['a mechanism', inverter([24, 16])],
  ['a print', cantilever([20, 10], { overhang: { direction: '-y' } })],
])('at the least volume that the check accepts, %s is solved', async (_, problem) => {
  const { cells } = (await check({ ...problem, volumeFraction: 1 })).regions[0];
  const withCells = (count) => ({ ...problem, volumeFraction: count / cells });
  const accepts = (count) => check(withCells(count)).then(Boolean, () => false);
  let [refused, accepted] = [0, cells];
  while (accepted - refused > 1) {
    const middle = (refused + accepted) >> 1;
    if (await accepts(middle)) accepted = middle;
    else refused = middle;
  }
  expect(await flawsOfRun(withCells(accepted))).toEqual([]);

  const onProgress = () => expect.unreachable();
  const { message } = await optimize(withCells(refused), { backend, onProgress }).catch((e) => e);
  const [, enough] = /^volumeFraction: .* too little .* to ([\d.]+)\.$/.exec(message);
  expect(await accepts(enough * cells)).toBe(true);
});

test('a conductor that cannot reach its sink runs with a warning', async () => {
  const problem = heatSink([30, 10], { keepSolid: at([28, 0], [30, 2]), volumeFraction: 0.05 });
  const { warnings } = await check(problem);
  expect(warnings).toEqual([expect.stringContaining('to a sink, which 0.107 would')]);
  expect(await optimize(problem, { backend })).toMatchObject({ warnings });
});
