import { expect, test } from 'vitest';
import { analysisOf, assemble } from '../../bench/assembled.ts';
import { Meter } from '../../bench/meter.ts';
import { designModelOf } from '../../bench/problems.ts';
import { productBytes } from '../../bench/sections/operator.ts';
import { Arena } from '../../src/backend/arena.ts';
import { describeOnDevice } from '../support/backend.ts';

describeOnDevice('the meter', (device) => {
  test('counts an array twice if a kernel both loads and stores it', () => {
    const meter = new Meter(device.backend);
    const [x, sum] = [device.arena.allocate(100), device.arena.allocate(100)];
    meter.run('multigrid/accumulate', 100, { x, sum, keep: 1, weight: 1 });
    expect(meter.traffic).toMatchObject({ commands: 1, deviceBytes: 3 * 400 });
    meter.reset();
    meter.run('primitives/fill', 100, { result: x, value: 1 });
    expect(meter.traffic).toMatchObject({ commands: 1, deviceBytes: 400 });
  });

  test("agrees with the count of a GPU product's bytes, but for the arrays' spare room", async () => {
    const meter = new Meter(device.backend);
    const arena = new Arena(meter);
    const model = await designModelOf({ name: 'mbb', resolution: 60 });
    const analysis = analysisOf(arena, model);
    await assemble(arena, analysis, new Float32Array(model.cells.length).fill(1));
    const { operator } = analysis.system;
    meter.reset();
    operator.multiply(operator.storage.rhs, operator.storage.residual);
    const ratio = meter.traffic.deviceBytes / productBytes(operator, 'webgpu');
    arena.release();
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(1.1);
  });
});
