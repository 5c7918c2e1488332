import { expect, test } from 'vitest';
import { compileFormula } from '../../src/problem/formula.ts';
import { LIMITS } from '../../src/problem/limits.ts';
import { refusal } from './fixtures.ts';

const valueOf = (text) => compileFormula(text, ['x', 'y'], 'target')([3, 2]);

test.each([
  ['1 + x * y - 8 / y / 2', 5],
  ['-x^2', -9],
  ['-3 ** 2', -9],
  ['(-x)^2', 9],
  ['y^x^2', 512],
  ['y ** -x ^ 2 * 512', 1],
  ['2 * x^y * 2', 36],
  ['−x·1.5e1', -45],
  ['1\u00a0– y', -1],
  ['x > y ? x < 3 ? 1 : 2 : 3', 2],
  ['(x >= 3) + (x <= y) + (x == 3) + (x != 3)', 2],
  ['x < y || y < x && !(x < y)', 1],
  ['sin(pi / y) + log(e^x)', 4],
  ['max(1, y, x) + min(x, y) + hypot(x, 4, 12)', 18],
  ['mod(-x, y) + pow(y, x) + atan2(0, -1) / pi', 10],
])('%s is %d', (text, value) => {
  expect(valueOf(text)).toBeCloseTo(value, 13);
});

const unary = 'sin cos tan asin acos atan sinh cosh tanh exp log log2 log10 sqrt cbrt abs sign';
test.each(`${unary} floor ceil round`.split(' '))('%s is the function of that name', (name) => {
  const formula = compileFormula(`${name}(t)`, ['t'], 'f');
  for (const t of [-0.3, 0.7, 1.2]) expect(formula([t])).toBe(Math[name](t));
});

test('a variable hides a constant', () => {
  expect(compileFormula('e', ['e'], 'f')(Float64Array.of(5))).toBe(5);
});

test('the longest sum fits the call stack', () => {
  const terms = LIMITS.formulaLength / 2;
  expect(valueOf(Array(terms).fill('y').join('+'))).toBe(2 * terms);
});

test.each([
  [' ', 'is empty'],
  ['z', 'unknown name "z"; expected x, y, pi or e'],
  ['constructor', 'unknown name "constructor"'],
  ['sin', 'call it as sin(…)'],
  ['sqr(x)', 'unknown function "sqr"; did you mean "sqrt"?'],
  ['toString(x)', 'unknown function "toString"'],
  ['sin(x, y)', 'sin takes 1 argument, not 2'],
  ['max(x)', 'max takes 2 or more arguments, not 1'],
  ['x ^', 'expected expression after ^ at character 3'],
  ['(x + 1', 'unclosed ('],
  ['2x', 'expected an operator such as * after the number'],
  ['x (y + 1)', 'write a product with *'],
  ['0,5 * x', 'is not one expression'],
  ['0 < x < 1', 'chains comparisons'],
  ['x | y', 'unknown operator "|"'],
  ['x.length', 'may hold only numbers'],
  [`${'-'.repeat(1999)}x`, 'is nested too deeply'],
  ['x+'.repeat(2000), 'is longer than the limit'],
])('refuses bad formula %#', async (text, cause) => {
  const message = await refusal(() => valueOf(text));
  expect(message).toMatch(/^target: /);
  expect(message).toContain(cause);
});
