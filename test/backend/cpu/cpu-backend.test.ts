import { expect, onTestFinished, test, vi } from 'vitest';
import { openCpu } from '../../../src/backend/cpu/cpu-backend.ts';
import { optimizeModel } from '../../../src/jobs.ts';
import { loadModel } from '../../../src/problem/load.ts';
import { cantilever } from '../../support/problems.ts';

async function open(threads) {
  const backend = await openCpu({ threads });
  onTestFinished(() => backend.dispose());
  return backend;
}

async function optimized(backend, size) {
  const { model } = await loadModel(cantilever(size, { volumeFraction: 0.3 }));
  const { design, record } = await optimizeModel(backend, model, {});
  return { design: design.join(''), history: record.history, objective: record.objective };
}

test.each([[[251, 125]], [[49, 23, 25]]])('threads change no bit on %j cells', async (size) => {
  const expected = await optimized(await open(1), size);
  const workers = [];
  const onWorker = (worker) => workers.push(worker);
  process.on('worker', onWorker);
  onTestFinished(() => void process.off('worker', onWorker));
  const backend = await open(3);
  expect(await optimized(backend, size)).toEqual(expected);
  const running = () => workers.filter(({ threadId }) => threadId !== -1).length;
  expect(running()).toBe(2);
  backend.dispose();
  await vi.waitFor(() => expect(running()).toBe(0), 60_000);
});

test('addresses above 2 GiB change no bit', async () => {
  const backend = await open(2);
  backend.allocate(2 ** 29 - 2 ** 14);
  expect(await optimized(backend, [21, 9, 11])).toEqual(
    await optimized(await open(1), [21, 9, 11]),
  );
});

test('a shortage of memory is an error of the device, after which it still works', async () => {
  const backend = await open(1);
  expect(() => backend.allocate(2 ** 30)).toThrow(expect.objectContaining({ code: 'device' }));
  expect(backend.allocate(8).words).toBe(8);
  expect(backend.usage.bytesHeld).toBe(32);
});

test('an array in the place of an earlier one is zero, and spares its neighbour', async () => {
  const backend = await open(1);
  const [first, neighbour] = [backend.allocate(1001), backend.allocate(5)];
  for (const result of [first, neighbour])
    backend.run('primitives/fill', result.words, { result, value: 1 });
  backend.release(first);
  const second = backend.allocate(999);
  expect(second.address).toBe(first.address);
  expect(new Float32Array(await backend.read(second))).toEqual(new Float32Array(999));
  expect([...new Float32Array(await backend.read(neighbour))]).toEqual([1, 1, 1, 1, 1]);
});

test('reads let the event loop turn, but only once the clock has moved on', async () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const backend = await open(1);
  const array = backend.allocate(4);
  let turned = false;
  setTimeout(() => (turned = true));
  for (let read = 0; read < 1000; read++) await backend.read(array);
  expect(turned).toBe(false);
  for (let read = 1; read < 100_000 && !turned; read++) {
    clock.mockReturnValue(50 * read);
    await backend.read(array);
  }
  expect(turned).toBe(true);
});

test('a large memory is given up once it is empty, and the back end goes on', async () => {
  const backend = await openCpu();
  const [small, large] = [4, 2 ** 26].map((words) => backend.allocate(words));
  const sizeNow = () => {
    const result = backend.allocate(4);
    backend.release(result);
    return result.u32.buffer.byteLength;
  };
  backend.release(large);
  expect(sizeNow()).toBeGreaterThan(2 ** 28);
  backend.release(small);
  expect(sizeNow()).toBeLessThan(2 ** 20);
  const [values, result] = [backend.allocate(4), backend.allocate(4)];
  backend.write(values, Float32Array.of(1, 2, 3, 4));
  backend.run('primitives/sum', 64, { values, result, count: 4, offset: 0 });
  expect(new Float32Array(await backend.read(result))[0]).toBe(10);
  backend.dispose();
});
