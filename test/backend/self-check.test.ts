import { describe, expect, test } from 'vitest';
import { openBackend } from '../../src/backend/open.ts';
import { cutPatchTest } from '../../src/fem/self-check.ts';
import { selfCheck } from '../../src/solver/self-check.ts';
import { describeOnDevice } from '../support/backend.ts';
import { evaluate, optimize } from '../support/cells.ts';
import { cantilever, heatSink } from '../support/problems.ts';
import { SPOILERS, spoiledGpu } from '../support/spoiled.ts';

const { idle, invalid, replacing } = SPOILERS;
const beam = cantilever([16, 8]);
const KINDS = [2, 3].flatMap((dimension) =>
  [1, dimension].map((components) => ({ dimension, components })),
);

describeOnDevice('the self-check', (device) => {
  test.each(KINDS)('passes for %j, and gives its memory back', async (kind) => {
    await selfCheck(device.backend, kind);
    await selfCheck(device.backend, kind, cutPatchTest);
    expect(device.backend.usage.bytesHeld).toBe(0);
  });
});

describe('the self-check fails', () => {
  /** The CPU back end, with one kernel left out. */
  async function without(name, kind, patchTest?) {
    const backend = await openBackend('cpu');
    const run = backend.run.bind(backend);
    backend.run = (kernel, ...rest) => kernel !== name && run(kernel, ...rest);
    return selfCheck(backend, kind, patchTest).finally(() => backend.dispose());
  }

  test.each([
    'cg/advance',
    'element/energy',
    'element/forces',
    'mesh/add-sparse',
    'mesh/mark-cells',
    'primitives/dot',
    'state/store',
  ])('if %s does nothing', async (name) => {
    for (const kind of KINDS) await expect(without(name, kind)).rejects.toThrow(/self-check/);
  });

  test.each(
    ['energy', 'forces', 'invert-diagonal', 'mass-forces', 'product', 'residual', 'row-sums']
      .concat('stress-forces', 'tail', 'transfer', 'weighted-forces')
      .map((name) => `cut/${name}`),
  )('on cut cells if %s does nothing', (name) =>
    expect(without(name, { dimension: 2, components: 2 }, cutPatchTest)).rejects.toThrow(
      /self-check/,
    ),
  );

  test.each(['multigrid/prolong', 'multigrid/restrict'])(
    'on its count of iterations if %s does',
    (name) =>
      expect(without(name, { dimension: 2, components: 2 })).rejects.toThrow(
        /takes \d+ iterations/,
      ),
  );
});

test('with element kernels that do nothing, auto takes the CPU and says why', async () => {
  const { gpu, device } = await spoiledGpu(/^element\//, idle);
  const starts = [];
  const result = await optimize(beam, { gpu, onStart: ({ backend }) => starts.push(backend) });
  expect(result.record.backend).toMatchObject({ kind: 'cpu', reason: 'a faulty GPU' });
  expect(starts).toEqual([result.record.backend]);
  expect(result.warnings).toEqual([expect.stringMatching(/CPU is used.*self-check.*Spoiled 9000/)]);
  expect(result.design).toEqual((await optimize(beam, { backend: 'cpu' })).design);
  expect(device.destroyed).toBe(1);
});

test.each([
  [
    'has a wrong material law',
    [/^element\//, replacing('g + transpose(g)', '2.0 * g'), beam],
    /failed its self-check: on a known problem its answer is off by \d+%/,
  ],
  [
    'does not compile',
    [/^element\/forces/, invalid, heatSink([8, 8])],
    /could not compile element\/forces: .*u32/,
  ],
])("if a kernel %s, webgpu fails, and auto spares the caller's device", async (_, given, why) => {
  const [names, spoil, problem] = given;
  const { device } = await spoiledGpu(names, spoil);
  await expect(evaluate(problem, { device, backend: 'webgpu' })).rejects.toMatchObject({
    code: 'device',
    message: expect.stringMatching(why),
  });
  const { backend, warnings } = await evaluate(problem, { device });
  expect(backend.kind).toBe('cpu');
  expect(warnings.at(-1)).toMatch(why);
  expect(device.destroyed).toBe(0);
});

test('the CPU takes over from a kernel that is found not to compile only during the run', async () => {
  const { gpu } = await spoiledGpu(/^design\//, invalid);
  const { record, warnings } = await optimize(beam, { gpu });
  expect(warnings).toEqual([expect.stringMatching(/could not compile design\//)]);
  expect(record.objective).toBe((await optimize(beam, { backend: 'cpu' })).record.objective);
});

test('a wrong kernel of the cut cells is found before a shape is verified', async () => {
  const { gpu } = await spoiledGpu(/^cut\/stress-forces/, idle);
  expect((await evaluate(beam, { gpu })).backend.kind).toBe('webgpu');
  const { backend, warnings } = await evaluate(beam, { gpu, verify: true });
  expect(backend).toMatchObject({ kind: 'cpu', reason: 'a faulty GPU' });
  expect(warnings[0]).toMatch(/CPU is used.*self-check/);
});
