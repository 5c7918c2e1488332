import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeOnePiece } from '../../src/design/pieces.ts';
import { meetVolume } from '../../src/design/volume.ts';
import { findPieces } from '../../src/grid/pieces.ts';
import { random, sum } from '../support/numbers.ts';

test('any design becomes one piece of the exact volume, with its kept cells', () => {
  const sizes = fc.constantFrom([16, 11], [7, 6, 5], [20, 9, 1]);
  const property = fc.property(
    sizes,
    fc.nat(),
    fc.integer({ min: 1, max: 9 }),
    (cells, seed, tenths) => {
      const next = random(seed);
      const shape = [...cells, 1].slice(0, 3);
      const count = shape[0] * shape[1] * shape[2];
      const kept = new Uint32Array(count).map((_, cell) =>
        Number(cell === 0 || cell === count - 1),
      );
      const level = { grid: { cells }, kept, free: kept.map((isKept) => 1 - isKept) };
      const solid = Uint8Array.from(kept, (isKept) => Number(isKept || next() < tenths / 10));
      makeOnePiece(level, solid);
      expect(meetVolume(level, solid, new Float32Array(count).map(next), 100)).toBe(true);
      expect([sum(solid), solid[0], solid[count - 1]]).toEqual([100, 1, 1]);
      expect(findPieces(shape, solid).count).toBe(1);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 60 });
});

test('a bar that joins two kept cells is not cut to meet a volume', () => {
  const kept = Uint32Array.of(1, 0, 0, 0, 1);
  const level = { grid: { cells: [5, 1] }, kept, free: kept.map((isKept) => 1 - isKept) };
  const solid = new Uint8Array(5).fill(1);
  expect(meetVolume(level, solid, new Float32Array(5), 4)).toBe(false);
  expect(sum(solid)).toBe(5);
});
