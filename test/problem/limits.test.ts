import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readNpy, writeNpy } from '../../src/grid/npy.ts';
import { check, readMesh, readProject } from '../../src/index.ts';
import { meshShape } from '../../src/problem/mesh/shape.ts';
import { readFormat } from '../../src/problem/mesh/formats.ts';
import { triangleCheck } from '../../src/problem/limits.ts';
import { asciiStl, beam2d, beam3d, binaryStl, box, cuboid, refusal } from './fixtures.ts';
import { meshXml, modelXml, threeMf } from './mesh/three-mf.ts';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const block = cuboid([0, 0, 0], [8, 4, 4]);
const mesh = (content) => () => readMesh(Buffer.from(content), 'a');
const project = (content) => () => readProject(Buffer.from(content), 'a');
const changed = (change) => () => check({ ...beam2d, ...change });
const [load] = beam2d.loads;

/** Each of `levels` objects uses the next one `uses` times. */
function multiplied(levels, uses, last) {
  const objects = times(levels, (i) => {
    const components = `<component objectid="${i + 2}"/>`.repeat(uses);
    return `<object id="${i + 1}"><components>${components}</components></object>`;
  });
  return threeMf(modelXml(`${objects.join('')}<object id="${levels + 1}">${last}</object>`));
}

function emptyStl(count) {
  // Pages that are never written take no memory.
  const bytes = Buffer.alloc(84 + 50 * count);
  bytes.writeUInt32LE(count, 80);
  return bytes;
}

function sheets() {
  const stack = Float64Array.from(times(1100, () => cuboid([0, 0, 0], [1, 1000, 1000])).flat(3));
  const grid = { origin: [0, 0, 0], cellSize: 1, cells: [1, 1000, 1000] };
  meshShape('a', stack, () => {}).forEachCell(grid, () => {});
}

const npy = (header) =>
  Buffer.concat([
    Buffer.from('\x93NUMPY\x02\0', 'latin1'),
    Buffer.from(Uint32Array.of(header.length).buffer),
    Buffer.from(header),
  ]);
const shared = times(40, () => 0).reduce((region) => [region, region], []);

test.each([
  ['64,000,000', () => check({ ...beam3d, resolution: 100_000 })],
  ['10,000,000 triangles', () => readMesh(emptyStl(10_000_001), 'a')],
  ['10,000,000 triangles', mesh(multiplied(2, 300, meshXml(times(10, () => block).flat())))],
  ['200,000 objects and components', mesh(multiplied(60, 2, ''))],
  ['64 levels of components', mesh(multiplied(70, 1, ''))],
  ['64 levels', mesh(threeMf('<a>'.repeat(100_000)))],
  ['10,000 corners in a face', mesh(`v 0 0 0\nf${' 1'.repeat(20_000)}`)],
  ['2,000,000 crossings', sheets],
  ['512 MB', () => readMesh(new Uint8Array(512_000_001), 'a')],
  ['10,000 files', project(Buffer.from(zipSync({ a: new Uint8Array() })).fill(200, 88, 92))],
  ['4 MB', project(' '.repeat(4_000_001))],
  ['100,000 values', project(`[${'0,'.repeat(100_000)}]`)],
  ['100,000 values', changed({ domain: shared })],
  ['5,000 regions', changed({ keepSolid: times(5000, () => box([0, 0])) })],
  ['1,000 items', changed({ loads: times(1001, () => load) })],
  ['100 cases', changed({ loads: times(101, (i) => ({ ...load, case: i })) })],
  ['10,000 bytes of header', () => readNpy(npy(' '.repeat(10_001)), 'a')],
  [
    '64 axes',
    () =>
      readNpy(npy(`{'descr': 'u1', 'fortran_order': True, 'shape': (${'1,'.repeat(65)})}`), 'a'),
  ],
  ['5 values', () => readNpy(writeNpy({ cells: [3, 2] }, new Uint8Array(6)), 'a', 5)],
])('names the limit of %s (%#)', async (limit, action) => {
  expect(await refusal(action)).toContain(`limit of ${limit}`);
});

test('a problem at the limits of loads and cases is taken', async () => {
  const loads = times(1000, (i) => ({ ...load, case: i % 100 }));
  const { regions } = await check({ ...beam2d, loads });
  expect(regions.filter(({ path }) => path.startsWith('loads'))).toHaveLength(1000);
});

test('the meshes of a problem share the limit of triangles, and each file counts once', async () => {
  const files = { a: binaryStl(block), b: binaryStl(block), large: emptyStl(10_000_000 - 23) };
  const domain = ['a', 'b', 'a', 'large'].map((mesh) => ({ mesh }));
  expect(
    await refusal(() => check({ ...beam3d, domain }, { readFile: async (n) => files[n] })),
  ).toBe(
    "domain[3].mesh (large): has more than the limit of 10,000,000 triangles, with the 24 of the problem's other meshes",
  );
});

test.each([
  ['binary STL', binaryStl(block)],
  ['ASCII STL', asciiStl(block)],
  ['OBJ', 'v 0 0 0\nv 1 0 0\nv 0 1 0\n' + 'f 1 2 3\n'.repeat(12)],
  ['3MF', multiplied(1, 2, meshXml(block.slice(6)))],
])('%s may fill what other meshes leave of the limit, and no more', async (_, content) => {
  const within = (room) =>
    readFormat(
      Buffer.from(content),
      'a',
      {
        where: 'a',
        checkCount: triangleCheck('a', 1e7 - room),
      },
      {},
    );
  expect((await within(12))[0].triangles).toHaveLength(9 * 12);
  expect(await refusal(() => within(11))).toContain('limit of 10,000,000 triangles');
});
