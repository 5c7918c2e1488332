import { expect, test } from 'vitest';
import { readMesh } from '../../../src/problem/mesh/read.ts';
import { asciiStl, binaryStl, cuboid, meshIn, refusal } from '../fixtures.ts';

const part = cuboid([0, -1.5, 2], [3, 4, 5]);
const ascii = asciiStl(part);
const binary = binaryStl(part, 'solid part');
const read = (content) => readMesh(Buffer.from(content), 'part.stl');
const followedBy = (tail) => Buffer.concat([binary, Buffer.from(tail)]);

function announcing(count, bytes = binary) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(count, 80);
  return copy;
}

function bigEndian() {
  const copy = Buffer.from(binary);
  copy.subarray(80, 84).swap32();
  for (let at = 84; at < copy.length; at += 50) copy.subarray(at, at + 48).swap32();
  return copy;
}

test.each([
  ['binary', binaryStl(part)],
  ['binary whose header starts with "solid"', binary],
  ['the same with a line end added', Buffer.concat([binary, Buffer.from('\r\n')])],
  ['the same padded with zeros', followedBy(new Uint8Array(100))],
  ['the same with a short signature', followedBy('end of file')],
  ['binary whose header names STEP', binaryStl(part, 'ISO-10303-21 converted')],
  ['binary with a header in UTF-16', binaryStl(part, 's\0o\0l\0i\0d\0')],
  ['big-endian binary', bigEndian()],
  ['ASCII', ascii],
  ['UTF-16BE without a mark', Buffer.from(ascii, 'utf16le').swap16()],
  ['CR', ascii.replaceAll('\n', '\r')],
  ['tabs', ascii.replaceAll(' ', '\t')],
  ['Ctrl-Z at the end', `${ascii}\x1a`],
  ['zeros at the end', `${ascii}\0\0\0`],
  ['a name padded with zeros', asciiStl(part, 'part\0\0\0')],
  ['no normals', ascii.replaceAll(' normal 0 0 0', '')],
  ['keywords in two words', ascii.replaceAll('end', 'end ')],
  ['a colour and comments', `# by hand\n${ascii.replace('\n', '\ncolor 1 0 0\n; lug\n')}`],
  ["Fortran's exponents", ascii.replaceAll('-1.5', '-0.15D+01')],
  [
    'joined files, each with a mark',
    `\uFEFF${asciiStl(part.slice(0, 5))}\uFEFF${asciiStl(part.slice(5))}`,
  ],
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
])('reads %s', async (_, content) => {
  expect(await meshIn(content, 'part.stl')).toEqual({ values: part.flat(2), warnings: [] });
});

test.each([
  ['announces 0 triangles, but holds 12', announcing(0)],
  ['announces 7 triangles, but holds 12', announcing(7)],
  ['announces 36 triangles, but holds 12', announcing(36)],
  ['has 77 bytes after its triangles', followedBy('x'.repeat(77))],
  ['has 100 bytes after its triangles', followedBy('0123456789'.repeat(10))],
  ['does not end with "endsolid"', ascii.replace('endsolid part', '')],
  ['has numbers such as "-1,5", read as decimals', ascii.replaceAll('.', ',')],
])('reads and warns that it %s', async (warning, content) => {
  expect(await meshIn(content, 'part.stl')).toEqual({
    values: part.flat(2),
    warnings: [expect.stringContaining(warning)],
  });
});

test('keeps every digit of an ASCII part far from the origin', async () => {
  const far = cuboid([1e8 + 0.1, 0, 0], [1e8 + 0.3, 1, 1]);
  expect([...(await read(asciiStl(far)))]).toEqual(far.flat(2));
});

test.each([
  ['', 'is empty'],
  [asciiStl([]), 'holds no triangles'],
  [binaryStl([]), 'holds no triangles'],
  ['Dear Sir,', 'is not an STL file'],
  [binary.subarray(0, 84 + 50 * 11), 'is cut short'],
  [announcing(3, followedBy('x')), 'announces 3 triangles'],
  [ascii.slice(0, 500), 'the file is cut short'],
  [Buffer.concat([binary, binary]), 'announces 12 triangles'],
  [binaryStl([part[0], part[1].with(0, [0, NaN, 0])]), 'triangle 2 has a non-finite'],
  [ascii.replace('-1.5', '-1,5'), 'holds both "-1,5" and "-1.5"'],
  [ascii.replace('-1.5', '1.#QNAN'), 'line 2: the facet holds "1.#QNAN"'],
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
