import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Primitives } from '../../src/backend/primitives.ts';
import { Selection } from '../../src/design/selection.ts';
import { describeOnDevice } from '../support/backend.ts';
import { random, sum } from '../support/numbers.ts';

/** The cells that a stable sort takes: the lowest negative values, until the next does not fit. */
function bySort(values, measures, budget) {
  const order = [...values.keys()].filter((i) => values[i] < 0 && measures[i] > 0);
  order.sort((a, b) => values[a] - values[b]);
  const chosen = new Float32Array(values.length);
  let taken = 0;
  for (const cell of order) {
    if (taken + measures[cell] > budget) return { chosen, taken, threshold: values[cell] };
    taken += measures[cell];
    chosen[cell] = 1;
  }
  return { chosen, taken, threshold: Infinity };
}

describeOnDevice('the selection', (device) => {
  async function expectSameAsSort(values, measures, budget) {
    const { arena } = device;
    const count = values.length;
    const [keys, scratch, design, trial] = [0, 1, 2, 3].map(() => arena.allocate(count));
    const arrays = { measures: arena.upload(measures), keys, scratch };
    const selection = new Selection(arena, new Primitives(arena, count), count, arrays);
    const order = { values: arena.upload(values), design, voidSign: 1, solidSign: -1, ceiling: 0 };
    selection.bracket(0, order, budget);
    selection.flip(0, trial);
    const [[cut], flipped] = await Promise.all([selection.read(), device.floats(trial, count)]);
    const { chosen, ...expected } = bySort(values, measures, budget);
    expect(cut).toEqual(expected);
    expect(flipped.findIndex((value, cell) => value !== chosen[cell])).toBe(-1);
    arena.release();
  }

  test.each([1, 5, 63, 65, 257, 4099, 16_390, 1_100_003])(
    'equals a sort on %i cells with many ties',
    async (count) => {
      const next = random(count);
      const values = new Float32Array(count).map(() => Math.floor(next() * 9) - 6);
      const measures = new Uint32Array(count).fill(1);
      await expectSameAsSort(values, measures, Math.floor(0.3 * count));
    },
  );

  test('equals a sort for any values, measures and budget', async () => {
    const value = fc.oneof(
      fc.constantFrom(-1, -0, 0, -1 - 2 ** -23, 2),
      fc
        .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -25, max: 25 }))
        .map(([m, e]) => m * 10 ** e),
    );
    const cells = fc.array(fc.tuple(value, fc.nat(64)), {
      minLength: 1,
      maxLength: 600,
      size: 'max',
    });
    const property = fc.asyncProperty(cells, fc.nat(100), async (pairs, percent) => {
      const measures = Uint32Array.from(pairs, ([, measure]) => measure);
      const budget = Math.floor((sum(measures) * percent) / 100);
      await expectSameAsSort(
        Float32Array.from(pairs, ([v]) => v),
        measures,
        budget,
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
