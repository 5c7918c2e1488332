import { expect, test } from 'vitest';
import { withOverride } from '../../src/cli/overrides.ts';

const root = { n: 1, list: [{ v: [1, 2] }] };

test.each([
  ['n=2.5', { n: 2.5 }],
  ['n=two words=2', { n: 'two words=2' }],
  [' n = 3', { n: 3 }],
  ['n="2"', { n: '2' }],
  ['list.0.v.1=-3', { list: [{ v: [1, -3] }] }],
  ['list[0].v[2]=3', { list: [{ v: [1, 2, 3] }] }],
  ['a.0.b={"c":true}', { a: [{ b: { c: true } }] }],
  ['n=null', { n: undefined }],
  ['list.0.v.0=null', { list: [{ v: [2] }] }],
  ['a.b=null', {}],
  ['constructor.prototype.x=1', { constructor: { prototype: { x: 1 } } }],
])('%s', (override, change) => {
  expect(JSON.stringify(withOverride(root, override))).toBe(JSON.stringify({ ...root, ...change }));
  expect(root).toEqual({ n: 1, list: [{ v: [1, 2] }] });
  expect({}).not.toHaveProperty('x');
});

test.each([
  ['=1', 'expected KEY=JSON'],
  ['a..b=1', 'empty field name'],
  ['__proto__.x=1', '__proto__ is not a field'],
  ['list.2=1', 'list is an array of length 1, and has no item 2'],
  ['list.length=0', 'has no item length'],
  ['n.x=1', 'n is a number'],
  ['list=[1,', 'not valid JSON'],
])('%s is refused', (override, message) => {
  expect(() => withOverride(root, override)).toThrow(message);
});

test('a key that would overflow the stack is refused in a short message', () => {
  expect(() => withOverride(root, `${'a.'.repeat(50_000)}a=1`)).toThrow(
    /^.{1,600}limit of 64 levels$/,
  );
});
