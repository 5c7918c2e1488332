import { describe, expect, test } from 'vitest';
import { DeviceLost } from '../../src/backend/backend.ts';
import { Faults } from '../../src/backend/webgpu/faults.ts';
import { openDevice } from '../../src/backend/webgpu/open.ts';
import { WebGpuBackend } from '../../src/backend/webgpu/webgpu-backend.ts';
import { testGpu } from '../support/gpu.ts';

const failureOf = (promise) => promise.then(() => 'none', kindOf);
function kindOf({ code, cause, message }) {
  expect(code).toBe('device');
  expect(cause instanceof DeviceLost).toBe(message.includes('was lost'));
  return /lost|out of memory|refused/.exec(message)[0];
}

describe.each([false, true])('on a real device, borrowed: %s,', (isBorrowed) => {
  async function open() {
    const { device, info } = await openDevice(await testGpu());
    const backend = new WebGpuBackend(device, info, { isBorrowed });
    return { device, backend, result: backend.allocate(4) };
  }

  test('a refused command fails every later read, where it would have shown as zeros', async () => {
    const { backend, result } = await open();
    backend.run('primitives/sum', 64, { values: result, result, count: 4, offset: 0 });
    expect(await failureOf(backend.read(result))).toBe('refused');
    expect(await failureOf(backend.read(result))).toBe('refused');
    backend.dispose();
  });

  test.each([
    ['before a read', (read, lose) => (lose(), read())],
    ['as a read sets out', (read, lose) => [read(), lose()][0]],
    ['while a read is under way', (read, lose) => [read(), queueMicrotask(lose)][0]],
  ])('a loss %s fails it, and the back end can be wound up', async (_, meet) => {
    const { device, backend, result } = await open();
    backend.run('primitives/fill', 4, { result, value: 1 });
    const read = () => backend.read(result);
    expect(await failureOf(meet(read, () => device.destroy()))).toBe('lost');
    const values = backend.allocate(4);
    backend.write(values, new Float32Array(4));
    backend.run('primitives/sum', 64, { values, result, count: 4, offset: 0 });
    expect(await failureOf(read())).toBe('lost');
    backend.release(result);
    backend.dispose();
  });
});

describe('a fault is named by its cause, whichever signal comes first:', () => {
  const never = new Promise(() => {});
  const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
  const failMap = (ms, name) => after(ms).then(() => Promise.reject(new DOMException('', name)));

  function read({ lost = never, map = after(5), take = () => 0, ...errors }) {
    const scopes = [];
    const faults = new Faults({
      lost: lost.then(() => ({ message: 'reset' })),
      pushErrorScope: (scope) => scopes.push(scope),
      popErrorScope: async () => errors[scopes.pop()]?.then(() => ({ message: 'why' })),
    });
    faults.checked(() => {});
    return failureOf(faults.mapped([map], take));
  }

  test.each([
    ['none', () => ({})],
    ['lost', () => ({ lost: after(1), map: never, validation: never })],
    ['lost', () => ({ lost: after(2), validation: after(0) })],
    ['lost', () => ({ validation: after(0), map: failMap(2, 'AbortError') })],
    ['lost', () => ({ map: failMap(0, 'OperationError') })],
    ['lost', () => ({ take: () => expect.unreachable('unmapped') })],
    ['refused', () => ({ validation: after(2), map: failMap(0, 'OperationError') })],
    ['refused', () => ({ internal: after(2) })],
    ['out of memory', () => ({ 'out-of-memory': after(2), validation: after(0) })],
    ['out of memory', () => ({ 'out-of-memory': after(2), map: failMap(0, 'OperationError') })],
    ['out of memory', () => ({ 'out-of-memory': after(0), lost: after(2) })],
    ['out of memory', () => ({ take: () => new ArrayBuffer(2 ** 53) })],
  ])('%s (%#)', async (fault, signals) => expect(await read(signals())).toBe(fault));
});
