import { expect, test } from 'vitest';
import { bridge } from '../../src/design/volume.ts';
import { nodeGpu } from '../../src/node/gpu.ts';
import { evaluate, limitsOnCells, optimize } from '../support/cells.ts';
import { flawsOf } from './soundness.ts';
import { heavyBeam, starvedBeam, unevenBeam } from './thin-problems.ts';

const backend = 'cpu';
const objectiveOf = async (problem, design) =>
  (await evaluate(problem, { backend, design })).objective;

test('a dashed line is joined by the cells of its gaps alone', () => {
  const rows = ['000000000', '110110011', '000000000'];
  const design = Uint8Array.from(rows.join(''), Number);
  const level = { grid: { cells: [9, 3] }, free: new Uint32Array(27).fill(1) };
  const density = Float32Array.from(design, (_, cell) => (cell >= 9 && cell < 18 ? 0.3 : 0.2));
  expect(bridge(level, design, density, 0.1).join('')).toBe('000000000111111111000000000');
  expect(bridge(level, design, density, 0.5)).toEqual(design);
});

test.each([
  [20, { backend }],
  [30, { backend }],
  [50, { backend }],
  [30, { backend: 'webgpu', gpu: nodeGpu }],
])('a load 1/%d of another keeps its thin members, %o', async (ratio, options) => {
  const problem = unevenBeam(ratio);
  const phases = new Set();
  const onProgress = ({ phase }) => phases.add(phase);
  const { design, record, warnings } = await optimize(problem, { ...options, onProgress });
  const stout = await optimize(unevenBeam(3), { backend });
  expect(phases).toContain('mending');
  expect(flawsOf(problem, design)).toEqual([]);
  expect(warnings).toEqual([]);
  expect(record.objective / (await objectiveOf(problem, design))).toBeCloseTo(1, 2);
  expect(record.objective).toBeLessThan(await objectiveOf(problem, stout.design));
});

test('the lightest part under uneven loads is not much heavier than the stiffest that does as well', async () => {
  const stiffest = { ...unevenBeam(30, [64, 32]), volumeFraction: 0.25 };
  const { design } = await optimize(stiffest, { backend });
  const limitedTo = (maxima) => ({
    ...stiffest,
    volumeFraction: undefined,
    limits: { displacement: stiffest.loads.map(({ region }, i) => ({ region, max: maxima[i] })) },
  });
  const limits = await limitsOnCells(
    limitedTo([1, 1]),
    await evaluate(stiffest, { backend, design }),
  );
  const lightest = limitedTo(limits.map(({ value }) => value));
  const { record, fields } = await optimize(lightest, { backend });
  expect((await limitsOnCells(lightest, { fields })).map(({ met }) => met)).toEqual([true, true]);
  expect(record.volumeFraction).toBeLessThan(1.1 * stiffest.volumeFraction);
});

test('a volume that cannot pay for a truss gives two bars, and not a truss with one cut', async () => {
  const problem = starvedBeam();
  // A strut along the bottom, and a staircase from the top of the wall to the tip.
  const bars = Uint8Array.from({ length: 32 * 16 }, (_, cell) => {
    const [x, y] = [cell % 32, cell >> 5];
    return Number(y === 0 || (x >= 29 - 2 * y && x <= 31 - 2 * y));
  });
  const { design, record } = await optimize(problem, { backend });
  expect(flawsOf(problem, design)).toEqual([]);
  expect(record.objective).toBeLessThan(3 * (await objectiveOf(problem, bars)));
});

test.each([
  ['mended', unevenBeam(30)],
  ['lightened', heavyBeam(100)],
  ['started anew', starvedBeam()],
])(
  'a run that is stopped while it is %s gives a whole design, and its analysis',
  async (_, problem) => {
    let reports = 0;
    await optimize(problem, { backend, onProgress: () => reports++ });
    for (const before of [2, 9, 30]) {
      const stop = new AbortController();
      let left = reports - before;
      const onProgress = () => left-- === 0 && stop.abort();
      const { design, record } = await optimize(problem, {
        backend,
        signal: stop.signal,
        onProgress,
      });
      expect(record.status).toBe('interrupted');
      expect(flawsOf(problem, design)).toEqual([]);
      expect(record.objective / (await objectiveOf(problem, design))).toBeCloseTo(1, 2);
    }
  },
);
