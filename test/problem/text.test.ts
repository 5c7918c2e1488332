import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { readProblemText } from '../../src/problem/text.ts';
import { refusal } from './fixtures.ts';

const read = (content, warn?) => readProblemText(Buffer.from(content), 'p.json', warn);
const text = '{\n  "name": "Träger", // as drawn\n  /* mm */ "size": [1, 2,],\n}\n';
const utf16 = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8', text],
  ['a byte-order mark', `\uFEFF${text}`],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['two marks', `\uFEFF\uFEFF${text}`],
  ['Ctrl-Z at the end', `${text}\x1a`],
  ['curly quotes', text.replace(/"(.*?)"/g, '“$1”')],
  ['German quotes', text.replace(/"(.*?)"/g, '„$1“')],
  ['no-break and zero-width spaces', text.replaceAll('  ', '\u00a0\u200b')],
  [
    'a comment in a legacy code page',
    Buffer.from(text.replace('ä', '\\u00e4').replace('mm', 'µm'), 'latin1'),
  ],
  ['UTF-16LE', utf16(`\uFEFF${text}`)],
  ['UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16LE without a mark', utf16(text)],
  ['UTF-16BE without a mark', utf16(text).swap16()],
])('reads comments and trailing commas with %s', (_, content) => {
  const warn = vi.fn();
  expect(read(content, warn)).toEqual({ name: 'Träger', size: [1, 2] });
  expect(warn).not.toHaveBeenCalled();
});

test('says so when it guesses the code page of a string', () => {
  const warn = vi.fn();
  expect(read(Buffer.from('{"name": "Tr\xe4ger \x96 5\x80"}', 'latin1'), warn)).toEqual({
    name: 'Träger – 5€',
  });
  expect(warn.mock.calls).toEqual([
    ['p.json, line 1, column 10', expect.stringContaining('Windows-1252')],
  ]);
});

test.each([
  ['[−1, –2, "−1 “a” \u00a0"] // “', [-1, -2, '−1 “a” \u00a0']],
  [String.raw`{"mesh": "parts\new\tab\lug.stl"}`, { mesh: 'parts/new/tab/lug.stl' }],
  [String.raw`{"field": "a\\b\/\u00e4\up.npy"}`, { field: 'a\\b/ä/up.npy' }],
  [String.raw`{"name": "mesh", "a\tb": "c\td"}`, { name: 'mesh', 'a\tb': 'c\td' }],
  [String.raw`["field", "c\td"]`, ['field', 'c\td']],
])('reads %s as it was meant', (content, value) => {
  expect(read(content)).toEqual(value);
});

test('agrees with JSON.parse', () => {
  fc.assert(fc.property(fc.json(), (json) => void expect(read(json)).toEqual(JSON.parse(json))));
});

test.each([
  ['{\r\n "a": 1\r\n "b": 2}', 'p.json, line 3, column 2: expected a comma'],
  ['{"a": {"b": 1,\n"b": 2}}', 'p.json, line 2, column 1: "b" is given twice'],
  ['{\0\0\0}\0\0\0', 'is not UTF-8 or UTF-16'],
  ['{\\rtf1\\ansi', 'is a rich-text document; a problem is JSON in plain text'],
  ["{'a': 1}", 'straight double quotes'],
  ['{"a":\u00071}', 'unexpected <U+0007>'],
  ['{"name": "a\\lug"}', 'write each \\ as'],
  [Buffer.from('{"a": "\x95\\\x8e\xa6"}', 'latin1'), 'line 1, column 7: is not UTF-8'],
  ['{"a": [1', 'expected ]'],
  [' // nothing', 'p.json: is empty'],
  ['['.repeat(100_000), 'nested deeper'],
])('locates fault %#', async (content, message) => {
  expect(await refusal(() => read(content))).toContain(message);
});
