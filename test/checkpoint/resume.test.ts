import { describe, expect, test } from 'vitest';
import { readCheckpoint, writeCheckpoint } from '../../src/checkpoint/format.ts';
import { optimize } from '../support/cells.ts';
import { random } from '../support/numbers.ts';
import { cantilever, heatSink, inverter, sourceControl } from '../support/problems.ts';
import { isOnShape, stoppedWhen } from '../support/shapes.ts';
import { essence, runWithCheckpoints } from './runs.ts';

const backend = 'cpu';
const beam = cantilever([60, 30]);
const warm = { grid: { origin: [0, 0], cellSize: 30, cells: [2, 1] }, design: Uint8Array.of(1, 0) };

test.each([
  ['stiffness', beam],
  ['stiffness in 3D', cantilever([18, 9, 10])],
  ['a warm start', beam, { initial: warm }],
  ['a price', cantilever([48, 24], { volumeFraction: undefined, volumePrice: 0.2 })],
  ['heat', heatSink([44, 40])],
  ['a mechanism', inverter([48, 24])],
  ['source control', sourceControl(2, 32, { startResolution: 8 })],
  [
    'rules',
    cantilever([48, 24], { volumeFraction: 0.7, symmetry: ['y'], overhang: { direction: '+x' } }),
  ],
])(
  'a run with %s, resumed anywhere, ends bit for bit as an unbroken one',
  async (_, problem, options = {}) => {
    const { result, checkpoints } = await runWithCheckpoints(problem, options);
    const next = random(checkpoints.length);
    expect(checkpoints.length).toBeGreaterThan(10);
    for (let k = 0; k < 3; k++) {
      const at = Math.floor(((k + next()) / 3) * checkpoints.length);
      let reports = 0;
      const resumed = await optimize(problem, {
        backend,
        resume: checkpoints[at],
        onProgress: () => reports++,
      });
      expect(essence(resumed), `from ${at}`).toEqual(essence(result));
      expect(resumed.warnings).toEqual(result.warnings);
      expect(reports).toBe(checkpoints.length - at);
    }
  },
);

test('a run under limits that is stopped on the shape goes on from its design, and meets them', async () => {
  const small = cantilever([12, 6], { volumeFraction: undefined });
  const problem = {
    ...small,
    limits: { displacement: [{ region: small.loads[0].region, max: 90 }] },
  };
  let resume;
  const onCheckpoint = (bytes) => (resume = bytes);
  const stopped = await optimize(problem, { backend, onCheckpoint, ...stoppedWhen(isOnShape) });
  expect(stopped.record.status).toBe('interrupted');
  const { record, warnings } = await optimize(problem, { backend, resume, verify: true });
  expect(warnings[0]).toMatch(/^resume: .* sets out from its design/);
  expect(record.limits).toMatchObject([{ met: true }]);
  expect(record.limits[0].value).toBeGreaterThan(0.97 * 90);
});

describe('a checkpoint', async () => {
  const { result, checkpoints } = await runWithCheckpoints(beam);
  const middle = checkpoints[checkpoints.length >> 1];
  const refusal = (resume, problem = beam) =>
    optimize(problem, { backend, resume, onStart: () => expect.unreachable() }).catch(
      (error) => error,
    );

  test('changes nothing of the run that takes it', async () => {
    expect(essence(await optimize(beam, { backend }))).toEqual(essence(result));
  });

  test('is left by a run that is stopped, however often and whoever watches', async () => {
    let resume, outcome;
    let stops = -1;
    do {
      const stop = new AbortController();
      let reports = 0;
      outcome = await optimize(beam, {
        backend,
        resume,
        signal: stop.signal,
        onProgress: async ({ snapshot }) => (await snapshot(), ++reports === 12 && stop.abort()),
        onCheckpoint: (bytes) => (resume = bytes),
      });
      stops++;
    } while (outcome.record.status === 'interrupted');
    expect(stops).toBeGreaterThan(3);
    expect(essence(outcome)).toEqual(essence(result));
  });

  test('with any byte changed, or cut anywhere, is refused before a device is opened', async () => {
    const next = random(4);
    const places = [
      ...Array(20).keys(),
      ...Array.from({ length: 30 }, () => Math.floor(next() * middle.length)),
    ];
    for (const at of places) {
      for (const bytes of [middle.with(at, middle[at] ^ 0x10), middle.subarray(0, at)]) {
        expect(await refusal(bytes)).toMatchObject({ code: 'input', where: 'resume' });
      }
    }
    expect((await refusal(middle.subarray(0, 999))).message).toMatch(/damaged or cut short/);
    expect((await refusal(middle.with(8, 2))).message).toMatch(/format is 2.* update it/);
    expect((await refusal(new TextEncoder().encode('{"formatVersion": 1}'))).message).toMatch(
      /not a checkpoint/,
    );
  });

  test('of another problem is refused with what differs, but not of one renamed or reordered', async () => {
    const other = { ...beam, volumeFraction: 0.41, symmetry: ['y'] };
    expect((await refusal(middle, other)).message).toMatch(/differs in volumeFraction, symmetry$/);
    const same = { name: 'Beam', ...Object.fromEntries(Object.entries(beam).reverse()) };
    expect(essence(await optimize(same, { backend, resume: middle }))).toEqual(essence(result));
  });

  test('is tied to the contents of the files that its problem names', async () => {
    const problem = {
      ...cantilever([20, 10], { volumeFraction: 0.7 }),
      domain: { mesh: 'plate.obj' },
    };
    const plate = (top) => async () =>
      new TextEncoder().encode(`v 0 0 0\nv 20 0 0\nv 20 ${top} 0\nv 0 10 0\nf 1 2 3 4\n`);
    const [resume] = (await runWithCheckpoints(problem, { readFile: plate(10) })).checkpoints;
    await expect(optimize(problem, { backend, resume, readFile: plate(9) })).rejects.toThrow(
      /differs in the files that it names/,
    );
  });

  test.each([
    ['other calls', (recording) => ({ ...recording, trace: 1 })],
    ['fewer reads', (recording) => ({ ...recording, reads: recording.reads.slice(0, 40) })],
    ['more steps', (recording) => ({ ...recording, marks: 5000 })],
    ['no recording', () => undefined],
  ])('with %s, as from another release, goes on from its design', async (_, alter) => {
    const checkpoint = readCheckpoint(checkpoints.at(-1));
    const resume = writeCheckpoint({ ...checkpoint, recording: alter(checkpoint.recording) });
    const { record, warnings } = await optimize(beam, { backend, resume });
    expect(warnings).toEqual([expect.stringMatching(/^resume: .* sets out from its design/)]);
    expect(record.history[0].phase).toBe('warm start');
    expect(record.objective / result.record.objective).toBeCloseTo(1, 1);
  });
});
