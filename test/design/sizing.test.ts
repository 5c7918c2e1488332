import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Sizing } from '../../src/design/least-mass/sizing.ts';

function search(ratioOf, first, least = 10) {
  const sizing = new Sizing(least, 100_000);
  const tried = [];
  for (let volume = first; volume && tried.length < 30;) {
    tried.push({ volume, ratio: ratioOf(volume, tried.length) });
    volume = sizing.next(tried.at(-1));
  }
  return tried;
}

test('a power law is met within 2% in a few tries', () => {
  const inputs = [fc.integer({ min: 3, max: 25 }), fc.integer({ min: 5000, max: 60_000 })];
  const property = fc.property(...inputs, (tenths, answer) => {
    const tried = search((volume) => (answer / volume) ** (tenths / 10), 20_000);
    expect(tried.length).toBeLessThanOrEqual(6);
    expect(tried.at(-1).ratio).toBeGreaterThanOrEqual(0.98);
    expect(tried.at(-1).ratio).toBeLessThan(1);
  });
  fc.assert(property, { seed: 3 });
});

test('a first design that fell apart does not bound the search', () => {
  const tried = search((volume, k) => (k === 0 ? 30 : 8000 / volume), 10_000);
  expect(tried.at(-1).volume).toBeLessThan(8200);
});

test('it ends at a cliff, at the least volume, and when nothing is enough', () => {
  const cliff = search((volume) => (volume < 7000 ? 50 : 0.5), 20_000);
  expect(
    Math.min(...cliff.filter(({ ratio }) => ratio < 1).map(({ volume }) => volume)),
  ).toBeLessThan(7040);
  expect(search(() => 0.1, 20_000, 500).at(-1).volume).toBe(500);
  expect(search(() => 2, 20_000).at(-1).volume).toBe(100_000);
});
