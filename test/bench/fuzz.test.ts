import { expect, test } from 'vitest';
import { attempt, inputOf } from '../../bench/fuzz/attempt.ts';
import { TARGETS } from '../../bench/fuzz/targets.ts';

const INPUTS = 400;

test.each(Object.entries(TARGETS))(
  'fuzzing %s gives results and typed errors alone',
  async (_, target) => {
    const outcomes = new Set();
    for (let seed = 0; seed < INPUTS; seed++) {
      const outcome = await attempt(target, inputOf(target, seed));
      outcomes.add(outcome.fault ? `seed ${seed}: ${outcome.fault}` : outcome);
    }
    expect(outcomes).toEqual(new Set(['read', 'refused']));
    expect(inputOf(target, 7)).toEqual(inputOf(target, 7));
  },
);

test('any other error is a fault', async () => {
  const outcome = await attempt({ read: (bytes) => bytes.missing.field }, new Uint8Array());
  expect(outcome.fault).toContain('TypeError');
});
