import * as THREE from 'three';
import { expect, test, vi } from 'vitest';
import { evaluate, optimize, startOptimization, toBufferGeometry } from '../src/index.ts';
import { nodeGpu } from '../src/node/index.ts';
import { cantilever } from './support/problems.ts';

const BEAM = cantilever([32, 16]);
const CPU = { backend: 'cpu', verify: false };

test('a loop sees every report, and the run waits for its body', async () => {
  const reports = [];
  const run = startOptimization(BEAM, { ...CPU, onProgress: (each) => reports.push(each) });
  let seen = 0;
  for await (const progress of run) {
    expect((await progress.snapshot()).design).toHaveLength(32 * 16);
    expect(reports.at(-1)).toBe(progress);
    seen++;
  }
  expect(seen).toBe(reports.length);
  expect((await run.result).design).toEqual((await optimize(BEAM, CPU)).design);
});

test('a run goes on when its loop is left, but not while it is paused', async () => {
  const onProgress = vi.fn();
  const run = startOptimization(BEAM, { ...CPU, onProgress });
  run.pause();
  const loop = run[Symbol.asyncIterator]();
  await loop.next();
  await loop.return();
  await optimize(BEAM, CPU);
  expect(onProgress).toHaveBeenCalledOnce();
  run.resume();
  expect((await run.result).record.status).not.toBe('interrupted');
});

test('a failure is thrown from the loop', async () => {
  const run = startOptimization({ ...BEAM, resolution: 0 }, CPU);
  await expect(run[Symbol.asyncIterator]().next()).rejects.toMatchObject({ code: 'input' });
});

test("a paused run that is disposed of leaves the caller's device alive and empty", async () => {
  const device = await (await (await nodeGpu()).requestAdapter()).requestDevice();
  const live = new Set();
  const createBuffer = device.createBuffer.bind(device);
  device.createBuffer = (descriptor) => {
    const buffer = createBuffer(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    buffer.destroy = () => live.delete(buffer) && destroy();
    live.add(buffer);
    return buffer;
  };
  const run = startOptimization(BEAM, { device });
  run.pause();
  await run[Symbol.asyncIterator]().next();
  expect(live.size).toBeGreaterThan(10);
  await run.dispose();
  expect(live.size).toBe(0);

  const { objective, backend } = await evaluate(BEAM, { device });
  expect(backend.kind).toBe('webgpu');
  expect(objective / (await evaluate(BEAM, CPU)).objective).toBeCloseTo(1, 3);
  expect(live.size).toBe(0);
  device.destroy();
  await expect(evaluate(BEAM, { device })).rejects.toMatchObject({ code: 'device' });
});

test("a geometry encloses the design's volume", async () => {
  const result = await optimize(cantilever([16, 8, 8]), { backend: 'cpu' });
  const { index, attributes } = await toBufferGeometry(result, THREE);
  const corner = (i) => new THREE.Vector3().fromBufferAttribute(attributes.position, index.getX(i));
  let volume = 0;
  for (let i = 0; i < index.count; i += 3) {
    volume += corner(i).dot(corner(i + 1).cross(corner(i + 2))) / 6;
  }
  expect(volume / (16 * 8 * 8)).toBeCloseTo(result.record.volumeFraction, 2);
  expect(attributes.normal.count).toBe(attributes.position.count);
});
