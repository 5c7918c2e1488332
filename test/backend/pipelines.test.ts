import { expect, test } from 'vitest';
import { borrowDevice } from '../../src/backend/webgpu/open.ts';
import { sharedDevice } from '../support/gpu.ts';

/** A back end on the real device, whose pipelines are ready only when the test says so. */
async function slowToCompile(lost = new Promise(() => {})) {
  const [real, waiting] = [await sharedDevice(), []];
  const own = {
    lost,
    createComputePipelineAsync: (descriptor) =>
      new Promise((resolve) =>
        waiting.push(() => resolve(real.createComputePipelineAsync(descriptor))),
      ),
  };
  const get = (_, key) => own[key] ?? real[key].bind?.(real) ?? real[key];
  return { backend: borrowDevice(new Proxy(own, { get })), waiting };
}

test('kernels compile side by side, and all still takes effect in the order of the calls', async () => {
  const { backend, waiting } = await slowToCompile();
  const [values, result] = [backend.allocate(4), backend.allocate(4)];
  backend.run('primitives/fill', 4, { result: values, value: 2 });
  backend.run('primitives/sum', 64, { values, result, count: 4, offset: 0 });
  const early = backend.read(result);
  const [later, data] = [backend.allocate(4), Float32Array.of(1, 2, 3, 4)];
  backend.write(later, data);
  data.fill(0);
  backend.copy(later, values);
  backend.release(later);
  backend.run('primitives/sum', 64, { values, result, count: 4, offset: 1 });
  const late = backend.read(result);

  expect(waiting).toHaveLength(2);
  for (const compile of waiting.toReversed()) compile();
  expect([...new Float32Array(await early)]).toEqual([8, 0, 0, 0]);
  expect([...new Float32Array(await late)]).toEqual([8, 10, 0, 0]);
  expect(backend.usage.readBacks).toBe(1);
  backend.dispose();
});

test('a read does not wait for a pipeline of a lost device', async () => {
  const { backend } = await slowToCompile(Promise.resolve({ message: 'reset' }));
  const result = backend.allocate(4);
  backend.run('primitives/fill', 4, { result, value: 2 });
  await expect(backend.read(result)).rejects.toThrow(/was lost: reset/);
  backend.dispose();
});
