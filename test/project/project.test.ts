import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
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

test.each(['../a.stl', '/a.stl', 'C:\\a.stl', '\\\\server\\a.stl', 'file:///a.stl'])(
  'a problem in a project may not name %s',
  async (mesh) => {
    const problem = { ...beam3d, keepSolid: [{ mesh }] };
    const zip = zipOf({ 'problem.json': strToU8(JSON.stringify(problem)) });
    expect(await refusalOf(zip)).toContain('outside the project');
    expect(await refusal(() => writeProject({ ...project, problem }))).toContain(
      'outside the project',
    );
  },
);

test.each([
  ['in a folder', (path) => `lug/${path}`],
  ['with backslashes', (path) => path.replace('/', '\\')],
  ['from ./', (path) => `./${path}`],
  ['with decomposed accents', (path) => path.normalize('NFD')],
  ['in another case', (path) => path.replace('.stl', '.STL')],
])('a project zipped again %s still has its mesh', (_, rename) => {
  const entries = Object.entries(unzipSync(writeProject(project))).flatMap(([path, bytes]) => [
    [rename(path), bytes],
    [`__MACOSX/${path}`, strToU8('attributes')],
  ]);
  const { problem, files } = readProject(zipSync(Object.fromEntries(entries)), 'A.ZIP');
  expect(problem).toEqual(project.problem);
  expect(files.get('parts/träger.stl')).toEqual(stl);
});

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
