import { describe, expect, test } from 'vitest';
import { WebGpuBackend } from '../../src/backend/webgpu/webgpu-backend.ts';
import { evaluateModel } from '../../src/jobs.ts';
import { loadModel } from '../../src/problem/load.ts';
import { deviceOf } from '../support/backend.ts';
import { sharedDevice } from '../support/gpu.ts';
import { random, sum } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

/** A back end on a device that runs nothing. Each submission lists its commands' threads or words. */
function recorded() {
  const submissions = [];
  const stub = (methods) =>
    new Proxy(methods, { get: (_, key) => methods[key] ?? (() => stub({})) });
  const createCommandEncoder = (sizes = []) => ({
    beginComputePass: () => stub({ dispatchWorkgroups: (groups) => sizes.push(64 * groups) }),
    clearBuffer: (_, __, bytes) => sizes.push(bytes / 4),
    copyBufferToBuffer: (...args) => sizes.push(args[4] / 4),
    finish: () => sizes,
  });
  const device = stub({
    limits: { maxStorageBufferBindingSize: 2 ** 32, maxBufferSize: 2 ** 32 },
    lost: new Promise(() => {}),
    createComputePipelineAsync: async () => ({}),
    popErrorScope: async () => null,
    queue: stub({ submit: (buffers) => submissions.push(buffers.flat()) }),
    createCommandEncoder,
  });
  const backend = new WebGpuBackend(device, {});
  const array = backend.allocate(2 ** 30);
  const shapes = { nodes: [], cells: [], coarseNodes: [], fineNodes: [] };
  const args = (numbers) =>
    new Proxy({ ...shapes, ...numbers }, { get: (given, key) => given[key] ?? array });
  const finish = async () => {
    await new Promise((compiled) => setImmediate(compiled));
    backend.release(array);
    return submissions;
  };
  return { backend, array, args, finish };
}

describe('no submission holds more than 2²⁸ accesses to arrays:', () => {
  const CUBE = { dimension: 3, components: 3, uniform: true };
  const COARSE = { ...CUBE, uniform: false };

  // A thread's accesses are counted from the shaders.
  test.each([
    ['primitives/fill', 2 ** 30, {}, 1],
    ['element/forces', 2 ** 26, {}, 1 + 4 + 8 + 8],
    ['element/row-sums', 2 ** 23, {}, 24 * 8, COARSE],
    ['multigrid/restrict', 2 ** 23, {}, 9 * 7],
    ['design/blur', 2 ** 24, { reach: 500 }, 3 * 500],
    ['source/load', 2 ** 14, { span: 16 }, 32 ** 3],
    ['source/mass', 2 ** 24, {}, 2 * 64],
    ['selection/histogram', 2 ** 16, { count: 2 ** 28 }, 2 * 2 ** 12],
    ['primitives/dot', 2 ** 18, { count: 2 ** 28 }, 2 * 2 ** 10],
  ])('%s on %i threads', async (kernel, threads, numbers, accesses, variant = CUBE) => {
    const { backend, args, finish } = recorded();
    for (let k = 0; k < 3; k++) backend.run(kernel, threads, args(numbers), variant);
    const submissions = await finish();
    expect(sum(submissions.flat())).toBe(3 * threads);
    expect(Math.max(...submissions.flat())).toBeLessThanOrEqual(64 * 65_535);
    expect(Math.max(...submissions.map(sum)) * accesses).toBeLessThanOrEqual(2 ** 28);
  });

  test('clearing and copying 4 GiB', async () => {
    const { backend, array, finish } = recorded();
    backend.clear(array);
    backend.copy(array, array);
    expect((await finish()).map(sum)).toEqual(Array(8).fill(2 ** 28));
  });
});

test('long serial kernels go in few to a submission, and short ones in many', async () => {
  const counts = [140, 4].map(async (size) => {
    const { backend, args, finish } = recorded();
    for (let k = 0; k < 100; k++) backend.run('multigrid/factor', 1, args({ size }));
    return (await finish())[0].length;
  });
  expect(await Promise.all(counts)).toEqual([2, 100]);
});

test('split dispatches give the same bits', async () => {
  const { model } = await loadModel(cantilever([16, 9, 8]));
  const next = random(3);
  const keys = new Uint32Array(200_000).map(() => 2 ** 32 * next());
  const device = await sharedDevice();
  const runs = [];
  for (const submissionSteps of [undefined, 2 ** 10]) {
    const backend = new WebGpuBackend(device, {}, { isBorrowed: true, submissionSteps });
    const { arena, words } = deviceOf(backend);
    const [histogram, cuts] = [arena.allocate(256), arena.allocate(4)];
    const cells = { keys: arena.upload(keys), measures: arena.upload(keys), count: keys.length };
    backend.run('selection/histogram', 3200, { ...cells, histogram, cuts, cut: 0, shift: 24 });
    const { objective, fields } = await evaluateModel(backend, model);
    runs.push({ objective, fields, histogram: await words(histogram) });
    backend.dispose();
  }
  expect(runs[1]).toEqual(runs[0]);
});
