import { expect, test } from 'vitest';
import { Layers } from '../../src/rules/layers.ts';
import { PrintFilter } from '../../src/rules/print-filter.ts';

test('the print filter’s adjoint agrees with finite differences', () => {
  const count = 5 * 4 * 6;
  const layers = new Layers([5, 4, 6], new Uint8Array(count).fill(1), {
    axis: 2,
    sign: -1,
    angle: 55,
  });
  const wave = (rate) =>
    new Float64Array(count).map((_, cell) => 0.5 + 0.4 * Math.sin(rate * cell));
  const [wanted, weights] = [wave(1.7), wave(2.9)];
  const print = (x) => new PrintFilter(layers, x, new Uint8Array(count));
  const total = (x) => print(x).printed.reduce((sum, y, cell) => sum + y * weights[cell], 0);
  print(wanted)
    .pullBack(weights)
    .forEach((derivative, cell) => {
      const [more, less] = [1e-6, -1e-6].map((step) =>
        total(wanted.with(cell, wanted[cell] + step)),
      );
      expect(derivative).toBeCloseTo((more - less) / 2e-6, 6);
    });
});
