import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readQuantity } from '../../demo/model/quantity.ts';
import { unitOf } from '../../demo/model/units.ts';

const MM = { length: 'mm' };
const read = (text, kind, comma = false) => readQuantity(text, unitOf(kind, MM), comma);

test.each([
  ['0,5', 'length', 0.5],
  [',5', 'length', 0.5],
  ['0,125', 'length', 0.125],
  ['−50', 'force', -50],
  ['7.3e−5', 'length', 7.3e-5],
  ['5*9.81', 'force', 49.05],
  ['5 × 9,81', 'force', 49.05],
  ['2 + 3 * (4 - 1) ^ 2', 'number', 29],
  ['-2^2', 'number', -4],
  ['1,234.5', 'force', 1234.5],
  ['1.234,5', 'force', 1234.5],
  ['1,000,000', 'force', 1e6],
  ['210\u202f000', 'stress', 210_000],
  ['1.5kN', 'force', 1500],
  ['2 KN', 'force', 2000],
  ['5 kg * g', 'force', 49.03325],
  ['500 g * 10 m/s²', 'force', 5],
  ['1 lb', 'force', 4.448221615],
  ['1 lb', 'mass', 0.45359237],
  ['3g', 'acceleration', 29419.95],
  ['1/2 in', 'length', 12.7],
  ['1" + 2 mm', 'length', 27.4],
  ['210 GPa', 'stress', 210_000],
  ['100 N / 2 mm^2', 'stress', 50],
  ['12 N·m', 'moment', 12_000],
  ['7.85 g/cm³', 'density', 7850],
  ['200 W/(m·K)', 'conductivity', 0.2],
  ['35%', 'share', 35],
])('%s as a %s is %s', (text, kind, value) => {
  expect(read(text, kind) / value).toBeCloseTo(1, 9);
});

test.each([
  ['5kg', 'force', /a mass, and the field takes a force. For its weight, add \* g/],
  ['1,000', 'force', /two ways. Write 1000 or 1$/],
  ['1,125', 'length', /two ways. Write 1125 or 1.1250$/],
  ['1,2,3', 'force', /not a number/],
  ['1 1/2 in', 'length', /Cannot read/],
  ['5 + 2 mm', 'length', /each term/],
  ['50%', 'length', /plain number/],
  ['5 nm', 'moment', /not a unit/],
  ['5 mn', 'force', /not a unit/],
  ['0x10', 'number', /not a unit/],
  ['5*', 'number', /missing/],
  ['1/0', 'number', /finite/],
])('%s is refused as a %s', (text, kind, cause) => {
  expect(() => read(text, kind)).toThrow(cause);
});

test('1.000 is in doubt only where a comma marks decimals, and a unit where the problem has none', () => {
  expect(read('1.000', 'force')).toBe(1);
  expect(() => read('1.000', 'force', true)).toThrow(/two ways/);
  expect(() => readQuantity('5 mm', unitOf('length'))).toThrow(/states no units/);
});

test('a number is read back as it was written in any of these languages, or else refused', () => {
  const languages = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH');
  const numbers = fc.tuple(fc.integer(), fc.nat(6)).map(([digits, shift]) => digits / 10 ** shift);
  fc.assert(
    fc.property(languages, numbers, (language, value) => {
      const text = value.toLocaleString(language, { maximumFractionDigits: 6 });
      const reading = () => read(text, 'number', /^(de-DE|fr)/.test(language));
      if (/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text) && !/^(en|de-CH).*\./.test(language + text))
        expect(reading).toThrow(/two ways/);
      else expect(reading()).toBe(value);
    }),
    { seed: 1, numRuns: 500 },
  );
});
