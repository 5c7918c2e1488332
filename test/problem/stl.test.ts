import { expect, test } from 'vitest';
import { readStl } from '../../src/problem/stl.ts';
import { asciiStl, binaryStl, cuboid, refusal } from './fixtures.ts';

const part = cuboid([0, -1.5, 2], [3, 4, 5]);
const ascii = asciiStl(part);
const binary = binaryStl(part, 'solid part');
const read = (content) => [...readStl(Buffer.from(content), 'part.stl')];

test.each([
  ['binary', binaryStl(part)],
  ['binary whose header starts with "solid"', binary],
  ['the same with a line end added', Buffer.concat([binary, Buffer.from('\r\n')])],
  ['ASCII', ascii],
  ['a byte-order mark and blank lines', `\uFEFF\n\n${ascii}\n\n`],
  ['UTF-16', Buffer.from(`\uFEFF${ascii}`, 'utf16le')],
  ['CRLF', ascii.replaceAll('\n', '\r\n')],
  ['one line', ascii.replaceAll('\n', ' ')],
  ['upper case', ascii.toUpperCase()],
  ['three-digit exponents', ascii.replaceAll('-1.5', '-1.500000e+000')],
  ['normals that are not numbers', ascii.replaceAll('normal 0 0 0', 'normal nan -1.#IND nan')],
  ['a name in a legacy code page', Buffer.from(asciiStl(part, 'Träger'), 'latin1')],
  ['keywords in the name', asciiStl(part, 'facet vertex 1 2 3 endsolid')],
  ['several solids', asciiStl(part.slice(0, 5), '') + asciiStl(part.slice(5))],
])('reads %s', (_, content) => {
  expect(read(content)).toEqual(part.flat(2));
});

test('keeps every digit of an ASCII part far from the origin', () => {
  const far = cuboid([1e8 + 0.1, 0, 0], [1e8 + 0.3, 1, 1]);
  expect(read(asciiStl(far))).toEqual(far.flat(2));
});

test.each([
  ['', 'is empty'],
  [asciiStl([]), 'holds no triangles'],
  [binaryStl([]), 'holds no triangles'],
  ['ISO-10303-21;\nHEADER;', 'is not an STL file'],
  [Buffer.concat([binary, binary]), 'announces 12 triangles'],
  [binaryStl([part[0], part[1].with(0, [0, NaN, 0])]), 'triangle 2 has a non-finite'],
  [ascii.replace('-1.5', '-1,5'), 'line 2: the facet holds "-1,5"'],
  [ascii.replace('-1.5', '1e999'), 'not a finite number'],
  [asciiStl([part[0], part[1].slice(1)]), 'line 9: expected a whole facet'],
])('refuses fault %#', async (content, message) => {
  expect((await refusal(() => read(content))).replace(', column 2', '')).toContain(message);
});

test('refuses a file cut short at any length', async () => {
  const text = asciiStl(part.slice(0, 2), '').trim();
  for (const content of [binaryStl(part.slice(0, 2), 'solid'), Buffer.from(text)]) {
    for (let length = 0; length < content.length; length++) {
      expect(await refusal(() => read(content.subarray(0, length)))).toContain('part.stl');
    }
  }
});
