import { describe, expect, test } from 'vitest';
import { readDesign, readNpy, writeNpy } from '../../src/grid/npy.ts';

const grid = { origin: [0, 0], cellSize: 1, cells: [3, 2] };

function npyFile(
  { type = '|u1', shape = '(2, 3)', fortran = false, version = 1 },
  data: Uint8Array,
) {
  const header = `{'descr': '${type}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': ${shape}, }\n`;
  const length = version === 1 ? [header.length, 0] : [header.length, 0, 0, 0];
  return Buffer.concat([
    Buffer.from('\x93NUMPY', 'latin1'),
    Buffer.from([version, 0, ...length]),
    Buffer.from(header),
    data,
  ]);
}

function refusal(message: RegExp) {
  return expect.objectContaining({ code: 'input', message: expect.stringMatching(message) });
}

test('writes what numpy.save writes', () => {
  const header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 3), }".padEnd(117);
  expect(Buffer.from(writeNpy(grid, Uint8Array.of(1, 0, 0, 1, 1, 0))).toString('latin1')).toBe(
    `\x93NUMPY\x01\x00v\x00${header}\n\x01\x00\x00\x01\x01\x00`,
  );
});

test('a 3D design comes back as it was written', () => {
  const block = { origin: [0, 0, 0], cellSize: 1, cells: [4, 3, 2] };
  const design = Uint8Array.from({ length: 24 }, (_, cell) => Number(cell % 5 < 2));
  expect(readNpy(writeNpy(block, design), 'a.npy').shape).toEqual([2, 3, 4]);
  expect(readDesign(writeNpy(block, design), 'a.npy', block)).toEqual(design);
});

describe('readNpy', () => {
  test.each([
    ['b1', Uint8Array.of(1, 0), [1, 0]],
    ['i1', Int8Array.of(-3, 4), [-3, 4]],
    ['u1', Uint8Array.of(200, 4), [200, 4]],
    ['i2', Int16Array.of(-300, 4), [-300, 4]],
    ['u2', Uint16Array.of(60000, 4), [60000, 4]],
    ['i4', Int32Array.of(-70000, 4), [-70000, 4]],
    ['u4', Uint32Array.of(4e9, 4), [4e9, 4]],
    ['i8', BigInt64Array.of(-(2n ** 40n), 4n), [-(2 ** 40), 4]],
    ['u8', BigUint64Array.of(2n ** 63n, 4n), [2 ** 63, 4]],
    ['f2', Uint16Array.of(0xb400, 0x0001), [-0.25, 2 ** -24]],
    ['f4', Float32Array.of(-0.25, 4), [-0.25, 4]],
    ['f8', Float64Array.of(0.1, 4), [0.1, 4]],
  ])('reads %s in either byte order', (code, stored, expected) => {
    const little = npyFile({ type: `<${code}`, shape: '(2,)' }, new Uint8Array(stored.buffer));
    const big = npyFile(
      { type: `>${code}`, shape: '(2,)' },
      new Uint8Array(stored.buffer).toReversed(),
    );
    expect([...readNpy(little, 'a.npy').values]).toEqual(expected);
    expect([...readNpy(big, 'a.npy').values]).toEqual(expected.toReversed());
  });

  test.each([1, 2, 3])('reads Fortran order in version %i', (version) => {
    const stored = Uint8Array.of(0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11);
    const file = npyFile({ shape: '(2, 3, 2)', fortran: true, version }, stored);
    expect([...readNpy(file, 'a.npy').values]).toEqual([...stored.keys()]);
  });

  test('refuses a file that is cut short anywhere', () => {
    const file = writeNpy(grid, new Uint8Array(6));
    for (let length = 0; length < file.length; length++) {
      expect(() => readNpy(file.subarray(0, length), 'a.npy')).toThrow(
        refusal(/^a\.npy is (empty|not a \.npy file|truncated)/),
      );
    }
  });

  test.each([
    [/looks like an \.npz/, Buffer.from('PK\x03\x04 and so on')],
    [/version 4/, npyFile({ version: 4 }, new Uint8Array(6))],
    [/type 'c16'/, npyFile({ type: '<c16' }, new Uint8Array(96))],
    [/damaged/, npyFile({ shape: '(-2, 3)' }, new Uint8Array(6))],
    [
      /needs 1000000000000000 bytes/,
      npyFile({ shape: '(100000, 100000, 100000)' }, new Uint8Array(6)),
    ],
  ])('says %s', (message, file) => {
    expect(() => readNpy(file, 'a.npy')).toThrow(refusal(message));
  });
});

describe('readDesign', () => {
  test.each([
    ['(3, 2)', /shape \(3, 2\).*\(2, 3\)\. It looks transposed/],
    ['(1, 6)', /shape \(1, 6\).*\(2, 3\)\.$/],
  ])('refuses shape %s', (shape, message) => {
    const file = npyFile({ shape }, new Uint8Array(6));
    expect(() => readDesign(file, 'a.npy', grid)).toThrow(refusal(message));
  });

  test.each([0.5, 256, NaN])('refuses the value %d and says where it is', (value) => {
    const data = new Uint8Array(Float64Array.of(0, 1, 1, 0, 0, value).buffer);
    expect(() => readDesign(npyFile({ type: '<f8' }, data), 'a.npy', grid)).toThrow(
      refusal(new RegExp(`holds ${value} at \\[1, 2\\]`)),
    );
  });
});
