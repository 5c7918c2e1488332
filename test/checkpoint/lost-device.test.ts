import { expect, test } from 'vitest';
import { fingerprintOf } from '../../src/checkpoint/fingerprint.ts';
import { nodeGpu } from '../../src/node/gpu.ts';
import { loadModel } from '../../src/problem/load.ts';
import { Resumable } from '../../src/resumable.ts';
import { openDevice } from '../support/backend.ts';
import { evaluate, optimize } from '../support/cells.ts';
import { cantilever, sourceControl } from '../support/problems.ts';
import { essence, hastyClock } from './runs.ts';

// Its members are thick enough for the cells, so the run can be replayed to its end.
const beam = cantilever([16, 8], { volumeFraction: 0.7 });

/** The real adapters, with a list of the devices that they have given. */
async function watchedGpu() {
  const [real, devices] = [await nodeGpu(), []];
  const requestAdapter = async (options) => {
    const adapter = await real.requestAdapter(options);
    const requestDevice = async (descriptor) =>
      devices[devices.push(await adapter.requestDevice(descriptor)) - 1];
    return {
      info: adapter.info,
      limits: adapter.limits,
      features: adapter.features,
      requestDevice,
    };
  };
  return { gpu: { requestAdapter }, devices };
}

/** Destroys the present device at each of these reports. */
async function runLosing(problem, moments) {
  const [{ gpu, devices }, clock, reports] = [await watchedGpu(), hastyClock(), []];
  const onProgress = ({ work }) => {
    if (moments.includes(reports.push(work))) devices.at(-1).destroy();
    else clock.leap();
  };
  const result = await optimize(problem, { backend: 'webgpu', gpu, onProgress }).finally(
    clock.restore,
  );
  return { result, devices, reports };
}

test('a run whose device is destroyed goes on with a new one, and ends as if it had not been', async () => {
  const [whole, broken] = [await runLosing(beam, []), await runLosing(beam, [30])];
  expect(broken.devices).toHaveLength(2);
  expect(broken.result.warnings).toEqual([
    'backend: the GPU device was lost, so a new device takes over.',
  ]);
  expect(broken.reports).toEqual(whole.reports);
  expect(essence(broken.result)).toEqual(essence(whole.result));
});

test.each([
  ['stiffness', beam],
  ['source control', sourceControl(2, 16)],
])('after three losses the CPU finishes a run for %s', async (_, problem) => {
  const { result, devices } = await runLosing(problem, [1, 4, 7]);
  const { record } = await optimize(problem, { backend: 'cpu' });
  expect(devices).toHaveLength(3);
  expect(result.record.backend.kind).toBe('cpu');
  expect(result.warnings.at(-1)).toMatch(/the CPU takes over/);
  expect(result.warnings.join()).not.toMatch(/resume/);
  expect(result.record.objective / record.objective).toBeCloseTo(1, 1);
});

test("an analysis that loses the caller's own device falls back to the CPU", async () => {
  const device = await (await (await nodeGpu()).requestAdapter()).requestDevice();
  const { objective, backend } = await evaluate(beam, { device, onStart: () => device.destroy() });
  expect(backend.kind).toBe('cpu');
  expect(objective).toBe((await evaluate(beam, { backend: 'cpu' })).objective);
});

test('the CPU replays a run whose slots had outgrown a binding', async () => {
  const { backend } = await openDevice('webgpu');
  const allocate = { value: backend.allocate.bind(backend) };
  const small = Object.create(backend, { mostWords: { value: 500 }, allocate });
  const stop = new AbortController();
  let resume;
  const options = {
    signal: stop.signal,
    onProgress: () => stop.abort(),
    onCheckpoint: (bytes) => (resume = bytes),
  };
  const { model } = await loadModel(beam);
  await new Resumable(model, fingerprintOf(beam, []), options).run(small);
  backend.dispose();
  expect((await optimize(beam, { backend: 'cpu', resume })).warnings).toEqual([]);
});
