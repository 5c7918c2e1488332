import fc from 'fast-check';
import { expect, test } from 'vitest';
import { real } from '../../src/export/inp/fields.ts';
import { deckObstacle, toInp } from '../../src/export/inp/inp.ts';
import { loadModel } from '../../src/problem/load.ts';
import { cantilever } from '../support/problems.ts';

async function deckOf(problem) {
  const { model } = await loadModel(problem);
  const design = model.cells.map((_, cell) => Number(cell !== 9));
  return new TextDecoder().decode(toInp(model, design, problem));
}

test('a number fits the 20 characters that CalculiX reads, with a point and 13 digits', () => {
  const numbers = fc.oneof(fc.double({ min: -1e300, max: 1e300, noNaN: true }), fc.integer());
  const fits = fc.property(numbers, (value) => {
    expect(real(value)).toMatch(/^(?=.*\.).{2,20}$/);
    expect(Math.abs(Number(real(value)) - value)).toBeLessThanOrEqual(1e-12 * Math.abs(value));
  });
  fc.assert(fits, { seed: 3, examples: [[-1.23456789012345e-6], [-1.23456789012345e20], [1e-7]] });
});

test('names stay within comments of one short line', async () => {
  const name = `a\r\n*INCLUDE, INPUT=b\u2028${'é'.repeat(300)}`;
  const beam = cantilever([8, 4]);
  const lines = (await deckOf({ ...beam, name, loads: [{ ...beam.loads[0], case: name }] })).split(
    '\n',
  );
  expect(lines.filter((line) => !/^[ -~]{0,132}$/.test(line))).toEqual([]);
  expect(lines.filter((line) => line.includes('INCLUDE')).map((line) => line.slice(0, 3))).toEqual([
    '** ',
    '** ',
  ]);
});

test("each step holds its own case's loads, with the weight of the solid cells alone", async () => {
  const beam = cantilever([16, 8, 4], { resolution: 8, filterRadius: 4 });
  const material = { ...beam.material, density: 3 };
  const loads = [...beam.loads, { acceleration: [0, 0, -5], case: 'weight' }];
  const [, ...steps] = (await deckOf({ ...beam, material, loads })).split('*CLOAD, OP=NEW\n');
  const totals = steps.map((step) =>
    [...step.matchAll(/^\d+, 3, (.*)$/gm)].reduce((sum, [, force]) => sum + Number(force), 0),
  );
  const cases = [expect.closeTo(-1, 10), expect.closeTo(-3 * 5 * 8 * 63, 8)];
  // The buckling steps follow the static ones.
  expect(totals).toEqual([...cases, ...cases]);
});

test('a deck of over two million elements is left out, and heat counts the void too', () => {
  const cells = new Uint8Array(2_000_001).fill(1);
  const design = cells.with(0, 0);
  expect(deckObstacle({ physics: 'elasticity', cells }, design)).toBeUndefined();
  expect(deckObstacle({ physics: 'heat', cells }, design)).toMatch(/left out.*2,000,001 elements/);
});
