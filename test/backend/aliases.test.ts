// WebKit mistranslates an array constructor that is named through an alias, and reports no error
// (its pull request 73375). An alias may name a type, but a constructor is written `array<T, N>(…)`.
import { expect, test } from 'vitest';
import { everySource } from '../support/shaders.ts';

function arrayAliases(code) {
  const aliases = [...code.matchAll(/\balias\s+(\w+)\s*=\s*(\w+)/g)];
  const names = new Set(['array']);
  for (const name of names)
    for (const [, alias, type] of aliases) if (type === name) names.add(alias);
  return [...names].slice(1);
}

function aliasedConstructors(source) {
  const code = source.replace(/\/\/.*/g, '');
  return arrayAliases(code).filter((alias) => new RegExp(`\\b${alias}\\s*\\(`).test(code));
}

test.each([
  ['alias A = array<f32, 2>; const a = A(1, 2);', ['A']],
  ['alias B = A; alias A = array<f32, 2>; const b = B ();', ['B']],
  ['alias A = array<f32, 2>; const a: A = array<f32, 2>(); // not A()', []],
  ['alias V = vec2f; const v = V(1, 2);', []],
])('in `%s` the aliased array constructors are %j', (code, found) =>
  expect(aliasedConstructors(code)).toEqual(found),
);

test('no shader, with its includes and its generated code, constructs an array by an alias', () => {
  const sources = everySource();
  expect(sources.some(({ code }) => code.includes('fn elementProduct'))).toBe(true);
  const found = sources.flatMap(({ name, code }) =>
    aliasedConstructors(code).map((alias) => `${name}: ${alias}(…)`),
  );
  expect([...new Set(found)]).toEqual([]);
});
