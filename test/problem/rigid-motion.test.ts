import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Restraint } from '../../src/grid/restraint.ts';
import { freeMotion } from '../../src/problem/rigid-motion.ts';
import './fixtures.ts';

function rank(rows) {
  const pivot = rows.find((row) => row.some(Boolean));
  if (!pivot) return 0;
  const k = pivot.findIndex(Boolean);
  return 1 + rank(rows.map((row) => row.map((v, i) => v * pivot[k] - pivot[i] * row[k])));
}

/** For each axis, the displacement of the node under the three slides and the three turns. */
const modesAt = ([x, y, z]) =>
  [
    [1, 0, 0, 0, z, -y],
    [0, 1, 0, -z, 0, x],
    [0, 0, 1, y, -x, 0],
  ].map((row) => row.map(BigInt));

test.each([2, 3])('finds a free motion in %iD just when the rigid modes lose rank', (dimension) => {
  const node = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(dimension === 3 ? 2 : 0));
  const hold = fc.tuple(node, fc.integer({ min: 1, max: 2 ** dimension - 1 }));
  fc.assert(
    fc.property(fc.array(hold, { maxLength: 6 }), (holds) => {
      const origin = Array(dimension).fill(0);
      const grid = { origin, cellSize: 1, cells: origin.map(() => 2) };
      const restraint = new Restraint(dimension);
      for (const [position, axes] of holds) restraint.hold(position, axes);
      const rows = holds.flatMap(([p, axes]) => modesAt(p).filter((_, k) => axes & (1 << k)));
      expect(freeMotion(grid, restraint) === undefined).toBe(rank(rows) === 3 * (dimension - 1));
    }),
    { numRuns: 1000 },
  );
});
