import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProblemText } from '../../src/problem/text.ts';
import { refusal } from './fixtures.ts';

const read = (content) => readProblemText(Buffer.from(content), 'p.json');
const text = '{\n  "name": "Träger", // as drawn\n  /* mm */ "size": [1, 2,],\n}\n';
const utf16 = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8', text],
  ['a byte-order mark', `\uFEFF${text}`],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['UTF-16LE', utf16(`\uFEFF${text}`)],
  ['UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16LE without a mark', utf16(text)],
  ['UTF-16BE without a mark', utf16(text).swap16()],
])('reads comments and trailing commas with %s', (_, content) => {
  expect(read(content)).toEqual({ name: 'Träger', size: [1, 2] });
});

test('agrees with JSON.parse', () => {
  fc.assert(fc.property(fc.json(), (json) => void expect(read(json)).toEqual(JSON.parse(json))));
});

test.each([
  ['{\r\n "a": 1\r\n "b": 2}', 'p.json, line 3, column 2: expected a comma'],
  ['{"a": {"b": 1,\n"b": 2}}', 'p.json, line 2, column 1: "b" is given twice'],
  [Buffer.from(text, 'latin1'), 'p.json, line 2, column 14: is not UTF-8'],
  ['{“a”: 1}', 'straight double quotes'],
  ['{"a":\u00a01}', 'unexpected <U+00A0>'],
  ['{"mesh": "parts\\lug.stl"}', 'write each \\ of a path as /'],
  ['{"a": [1', 'expected ]'],
  [' // nothing', 'p.json: is empty'],
  ['['.repeat(100_000), 'nested deeper'],
])('locates fault %#', async (content, message) => {
  expect(await refusal(() => read(content))).toContain(message);
});
