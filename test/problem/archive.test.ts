import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openZip } from '../../src/problem/archive.ts';
import { refusal } from './fixtures.ts';

const contents = strToU8('vertex 1 2 3\n'.repeat(20));
const unzip = (bytes) => [...openZip(bytes, 'a.zip')].map(([name, read]) => [name, read()]);

/** A zip of one file, after `edit` has had its record in the directory and the whole of it. */
function edited(edit, file = contents, name = 'a.stl') {
  const bytes = Buffer.from(zipSync({ [name]: file }));
  edit(bytes.subarray(bytes.lastIndexOf('PK\x01\x02')), bytes);
  return bytes;
}

test('reads ZIP64', () => {
  const sizes = Buffer.alloc(24);
  sizes.writeUInt32LE(contents.length, 0);
  sizes.writeUInt32LE(contents.length, 8);
  const file = [contents, { level: 0, extra: { 0x9999: sizes } }];
  const zip = edited(
    (record) => record.fill(255, 20, 28).fill(255, 42, 46).writeUInt16LE(1, 51),
    file,
  );
  const [end64, locator] = [Buffer.alloc(56), Buffer.alloc(20)];
  end64.write('PK\x06\x06');
  end64.writeUInt32LE(1, 32);
  end64.writeUInt32LE(zip.lastIndexOf('PK\x01\x02'), 48);
  locator.write('PK\x06\x07');
  locator.writeUInt32LE(zip.length - 22, 8);
  const parts = [zip.subarray(0, -22), end64, locator, zip.subarray(-22).fill(255, 8, 20)];
  expect(unzip(Buffer.concat(parts))).toEqual([['a.stl', contents]]);
});

test.each([
  ['UTF-8 without its flag', edited((record) => record.writeUInt16LE(0, 8), contents, 'Träger')],
  ["Windows' code page", edited((record) => (record[48] = 0x84), contents, 'Trager')],
  [
    'an extra field',
    edited(() => {}, [contents, { extra: { 0x7075: strToU8('\x01....Träger') } }]),
  ],
])('reads a name in %s', (_, bytes) => {
  expect(unzip(bytes)).toEqual([['Träger', contents]]);
});

test('leaves out folders and what file managers add', () => {
  const names = ['a/b', 'a/', '__MACOSX/a/._b', 'a/._b', '.DS_Store', 'a/Thumbs.db'];
  const zip = zipSync(Object.fromEntries(names.map((name) => [name, contents])));
  expect(unzip(zip)).toEqual([['a/b', contents]]);
});

test.each([
  ['fails its size or checksum', edited((_, all) => all[60]++, [contents, { level: 0 }])],
  ['fails its size or checksum', edited((record) => record.writeUInt32LE(100, 24))],
  ['fails its size or checksum', edited((record) => record.writeUInt32LE(1000, 24))],
  ['protected by a password', edited((record) => (record[8] |= 1))],
  ['as a link', edited((record) => record.writeUInt16LE(0o120777, 40))],
  ['by method 14; zip it again', edited((record) => (record[10] = 14))],
  ['holds "a/b" twice', zipSync({ 'a/b': contents, 'a\\b': contents })],
])('refuses a zip: %s (%#)', async (message, bytes) => {
  expect(await refusal(() => unzip(bytes))).toContain(message);
});
