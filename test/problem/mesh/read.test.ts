import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readMembers } from '../../../src/geometry/members.ts';
import { check, readMesh, voxelize } from '../../../src/index.ts';
import { asciiStl, beam3d, binaryStl, cuboid, refusal } from '../fixtures.ts';
import { meshXml, modelXml, threeMf } from './three-mf.ts';

const block = cuboid([0, 0, 0], [8, 4, 4]);
const obj = block.map((t) => `${t.map((p) => `v ${p.join(' ')}\n`).join('')}f -3 -2 -1\n`).join('');
const model = modelXml(`<object id="1">${meshXml(block)}</object>`);
const checkWith = (mesh, content) =>
  check({ ...beam3d, domain: { mesh } }, { readFile: async () => Buffer.from(content) });

test.each([
  ['binary STL', binaryStl(block)],
  ['ASCII STL', asciiStl(block)],
  ['OBJ', obj],
  ['3MF', threeMf(model)],
])('%s gives the cells of the box that it holds, under any name', async (_, content) => {
  for (const name of ['part.STL', 'part.OBJ', 'part.3mf', 'part']) {
    expect(await checkWith(name, content)).toEqual(await check(beam3d));
  }
});

test('a 3MF is converted to the unit of the problem, for its cells and its exact shape', async () => {
  const inCm = modelXml(`<object id="1">${meshXml(cuboid([0, 0, 0], [0.8, 0.4, 0.4]))}</object>`);
  const readFile = async () => threeMf(inCm.replace('<model', '<model unit="centimeter"'));
  const plain = { ...beam3d, units: { length: 'mm' } };
  const problem = { ...plain, domain: { mesh: 'a.3mf' } };
  const report = await check(problem, { readFile });
  expect(report).toEqual(await check(plain));
  expect((await voxelize(problem, { readFile })).grid).toEqual(report.grid);
  const { domain } = await readMembers(problem, report.grid, readFile);
  expect([...domain[0].geometry.triangles]).toEqual(block.flat(2));
});

test("a reader's warning names the field and the file", async () => {
  const { warnings } = await checkWith(
    'a.3mf',
    threeMf(model.replace('<model', '<model unit="inch"')),
  );
  expect(warnings).toEqual([expect.stringContaining('domain.mesh (a.3mf): is in the unit "inch"')]);
});

test.each([
  ['an IGES file', `${'solid model'.padEnd(72)}S      1\n`],
  [
    'a Git LFS pointer; fetch the file with "git lfs pull"',
    'version https://git-lfs.github.com/spec/v1\n',
  ],
  ['a git-annex pointer', '/annex/objects/SHA256E-s1'],
  ['a web page; download the file itself', '\n\n<!DOCTYPE html>'],
  ['a PLY file', 'ply\r\nformat ascii 1.0'],
  ['a DWG drawing; export the part as STEP', 'AC1032\0\0\x01'],
  ["a CAD or office program's own file", Buffer.from('d0cf11e0a1b11ae10000', 'hex')],
  ['a compressed archive; unpack it first', gzipSync(binaryStl(block))],
  ['a zip archive that names no 3D model; unpack it', zipSync({ 'a.stl': binaryStl(block) })],
  ["macOS's record of a file", '\0\x05\x16\x07\0\x02\0\0Mac OS X        '],
  ['a shortcut', Buffer.from('4c0000000114020000000000c000', 'hex')],
])('says that a file is %s', async (message, content) => {
  for (const name of ['a.stl', 'a.obj', 'a.3mf']) {
    expect(await refusal(() => readMesh(Buffer.from(content), name))).toContain(
      `${name}: is ${message}`,
    );
  }
});
