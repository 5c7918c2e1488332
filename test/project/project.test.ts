import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { check, readProject, writeProject } from '../../src/index.ts';
import { readProblemFile } from '../../src/node/index.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { asciiStl, beam3d, cuboid, refusal } from '../problem/fixtures.ts';

const stl = strToU8(asciiStl(cuboid([0, 0, 0], [8, 4, 4])));
const project = {
  problem: { ...beam3d, domain: { mesh: 'parts/träger.stl' } },
  files: new Map([['parts/träger.stl', stl]]),
  metadata: { units: 'mm' },
};
const zipOf = (entries) =>
  zipSync({
    'project.json': strToU8('{"formatVersion": 1}'),
    'problem.json': strToU8('{}'),
    ...entries,
  });
const refusalOf = (bytes) => refusal(() => readProject(bytes, 'a.zip'));

test('a project comes back as it was written', () => {
  expect(readProject(writeProject(project), 'a.zip')).toEqual(project);
});

test('Node reads meshes from inside a project, and none from beside it', async () => {
  const folder = temporaryFolder({ 'a.zip': writeProject(project), 'beside.stl': stl });
  const { problem, readFile } = await readProblemFile(join(folder, 'a.zip'));
  expect((await check(problem, { readFile })).grid.origin).toEqual([0, 0, 0]);
  for (const mesh of ['beside.stl', join(folder, 'beside.stl')]) {
    expect(await refusal(() => check({ ...problem, domain: { mesh } }, { readFile }))).toContain(
      'not in the project',
    );
  }
});

test.each(['../a.stl', 'parts/../../a.stl', '/a.stl', 'C:\\a.stl', '..\\a.stl'])(
  'the path %s is refused',
  async (path) => {
    expect(await refusalOf(zipOf({ [path]: stl }))).toContain('outside the project');
    expect(
      await refusal(() => writeProject({ ...project, files: new Map([[path, stl]]) })),
    ).toContain('outside the project');
  },
);

test('contents that are too large are refused before they are unpacked', async () => {
  const bytes = Buffer.from(zipOf({ 'big.stl': new Uint8Array(randomBytes(1e6)) }));
  bytes.writeUInt32LE(6e8, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect(await refusalOf(bytes)).toContain('more than the limit of 512 MB');
});

test.each([
  [zipOf({ 'project.json': strToU8('{"formatVersion": 2}') }), 'has format 2'],
  [zipOf({ 'project.json': strToU8('[]') }), 'gives no formatVersion'],
  [zipSync({ 'a.stl': stl }), 'has no project.json'],
  [zipOf({}).subarray(0, 60), 'cut short'],
])('a zip that is no project of this version is refused (%#)', async (bytes, message) => {
  expect(await refusalOf(bytes)).toContain(message);
});
