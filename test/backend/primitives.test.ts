import { expect, test } from 'vitest';
import { Primitives } from '../../src/backend/primitives.ts';
import { describeOnDevice } from '../support/backend.ts';
import { dot, random, sum } from '../support/numbers.ts';

// From less than one workgroup, over the edges of a run, to four levels of scan.
const SIZES = [1, 2, 63, 256, 257, 4097, 16_385, 70_001, 1_100_003];

describeOnDevice('primitives', (device) => {
  test.each(SIZES)('the scan of %i integers is their running total', async (count) => {
    const next = random(count);
    const values = new Uint32Array(count).map(() => next() * 1000);
    const array = device.arena.upload(values);
    new Primitives(device.arena, count).scan(array, count);
    const offsets = await device.words(array, count);
    let total = 0;
    expect(values.findIndex((value, i) => offsets[i] !== (total += value) - value)).toBe(-1);
  });

  test.each(SIZES)('the sum and the dot product of %i small integers are exact', async (count) => {
    const next = random(count);
    const [a, b] = [0, 1].map(() => new Float32Array(count).map(() => Math.floor(next() * 4)));
    const arrays = [a, b].map((values) => device.arena.upload(values));
    const [primitives, result] = [new Primitives(device.arena, count), device.arena.allocate(2)];
    primitives.sum(arrays[0], count, result, 0);
    primitives.dot(arrays, count, result, 1);
    expect([...(await device.floats(result, 2))]).toEqual([sum(a), dot(a, b)]);
  });

  test('a dispatch of more than 65,535 workgroups reaches each entry, and no other', async () => {
    const count = 65_535 * 64 + 77;
    const result = device.arena.allocate(count + 1);
    device.backend.run('primitives/fill', count, { result, value: 1 });
    expect((await device.floats(result)).indexOf(0)).toBe(count);
  });
});
