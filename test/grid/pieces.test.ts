import { expect, test } from 'vitest';
import { forEachNonZero } from '../../src/grid/non-zero.ts';
import { findPieces, forEachFaceNeighbour } from '../../src/grid/pieces.ts';
import { random } from '../support/numbers.ts';

function flooded(shape, solid) {
  const labels = new Int32Array(solid.length);
  let count = 0;
  const flood = (cell) => {
    if (!solid[cell] || labels[cell]) return;
    labels[cell] = count;
    forEachFaceNeighbour(shape, cell, flood);
  };
  for (const cell of solid.keys()) {
    if (solid[cell] && !labels[cell]) count++;
    flood(cell);
  }
  return { labels, count };
}

test('the pieces of any cells are those that a flood finds, in the same order', () => {
  const next = random(1);
  for (let trial = 0; trial < 200; trial++) {
    const [shape, share] = [[9, 8, 4].map((most) => Math.ceil(most * next())), next()];
    const solid = new Uint8Array(shape[0] * shape[1] * shape[2]).map(() => 2 * (next() < share));
    expect(findPieces(shape, solid)).toEqual(flooded(shape, solid));
  }
});

test.each([0, 1, 4])('the entries that are not zero are visited, from an offset of %i', (first) => {
  const values = Uint8Array.of(1, 0, 0, 0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 0, 3).subarray(first);
  const visited = [];
  forEachNonZero(values, (index) => visited.push(index));
  expect(visited).toEqual([...values.keys()].filter((index) => values[index]));
});
