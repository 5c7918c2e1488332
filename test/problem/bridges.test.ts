import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexOf, positionOf } from '../../src/grid/grid.ts';
import { Cell } from '../../src/grid/model.ts';
import { findPieces } from '../../src/grid/pieces.ts';
import { bridgeKeptCells } from '../../src/problem/bridges.ts';
import './fixtures.ts';

const shape = [5, 5, 5] as const;
const keptOf = (cells) => [...cells.keys()].filter((cell) => cells[cell] === Cell.kept);

function bridge(kept, outside = []) {
  const cells = new Uint8Array(125).fill(Cell.free);
  for (const position of outside) cells[indexOf(shape, ...position)] = Cell.outside;
  for (const position of kept) cells[indexOf(shape, ...position)] = Cell.kept;
  const loose = bridgeKeptCells(shape, cells);
  return { cells, loose, added: keptOf(cells).length - kept.length };
}

// prettier-ignore
test.each([
  ['a face', [[1, 1, 1], [2, 1, 1]], 0],
  ['a gap', [[1, 1, 1], [3, 1, 1]], 0],
  ['an edge', [[1, 1, 1], [2, 2, 1]], 1],
  ['a corner', [[1, 1, 1], [2, 2, 2]], 2],
  ['four edges round one cell', [[2, 1, 1], [1, 2, 1], [3, 2, 1], [2, 3, 1]], 1],
])('takes the fewest cells across %s', (_, kept, added) => {
  expect(bridge(kept).added).toBe(added);
});

// prettier-ignore
test('goes round cells outside the domain, and reports where it cannot', () => {
  const kept = [[0, 0, 0], [1, 1, 0]];
  const walls = [[1, 0, 0], [0, 1, 0]];
  expect(bridge(kept, walls)).toMatchObject({ added: 3, loose: undefined });
  expect(bridge(kept, [...walls, [0, 0, 1]])).toMatchObject({ added: 0, loose: 0 });
});

test('any kept cells that touch end in one piece, bridges included', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(124), { minLength: 5, maxLength: 30 }), (kept) => {
      const { cells } = bridge(kept.map((cell) => positionOf(shape, cell)));
      const { labels } = findPieces(
        shape,
        cells.map((cell) => Number(cell === Cell.kept)),
      );
      for (const a of keptOf(cells)) {
        for (const b of keptOf(cells)) {
          const touch = positionOf(shape, a).every(
            (c, k) => Math.abs(c - positionOf(shape, b)[k]) < 2,
          );
          if (touch) expect(labels[a]).toBe(labels[b]);
        }
      }
    }),
  );
});
