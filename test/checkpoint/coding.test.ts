import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeRuns, encodeRuns } from '../../src/checkpoint/runs.ts';

test('run-length coding gives back any words, in at most one more', () => {
  const stretch = fc.tuple(fc.constantFrom(0, 1, 0xffffffff, 7), fc.integer({ min: 1, max: 9 }));
  const property = fc.property(fc.array(stretch), (stretches) => {
    const words = Uint32Array.from(stretches.flatMap(([word, count]) => Array(count).fill(word)));
    const coded = encodeRuns(words);
    expect(coded.length).toBeLessThanOrEqual(words.length + 1);
    expect(decodeRuns(coded, words.length)).toEqual(words);
    expect(decodeRuns(coded, words.length + 1)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(encodeRuns(new Uint32Array(1e5))).toHaveLength(2);
});
