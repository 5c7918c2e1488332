import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProblemFile } from '../../src/node/index.ts';
import { refusal } from '../problem/fixtures.ts';
import { temporaryFolder } from './temporary-folder.ts';

const open = (folder) => readProblemFile(join(folder, 'p.json'));

test.each([
  ['in another case', 'my parts/träger.STL', 'My Parts/Träger.stl'],
  ['with decomposed accents', 'pièces/träger.stl'.normalize('NFD'), 'pièces/träger.stl'],
  ['with composed accents', 'träger.stl', 'träger.stl'.normalize('NFD')],
])('finds a mesh that is stored %s', async (_, stored, named) => {
  const { readFile } = await open(temporaryFolder({ 'p.json': {}, [stored]: 'mesh' }));
  expect(Buffer.from(await readFile(named)).toString()).toBe('mesh');
});

test('a mesh in place of a problem is told what it lacks', async () => {
  const path = join(temporaryFolder({ 'a.STL': 'solid a' }), 'a.STL');
  expect(await refusal(() => readProblemFile(path))).toContain('is a mesh; give a problem file');
});

test('tells of a guess at the code page', async () => {
  const folder = temporaryFolder({ 'p.json': Buffer.from('{"name": "Träger"}', 'latin1') });
  expect((await open(folder)).warnings).toEqual([
    expect.stringMatching(/p\.json, line 1.*"Träger"/),
  ]);
});

test('refuses a problem or a mesh by its size on disk', async () => {
  const folder = temporaryFolder({ 'p.json': {}, 'a.stl': '' });
  const { readFile } = await open(folder);
  truncateSync(join(folder, 'a.stl'), 512_000_001);
  await expect(readFile('a.stl')).rejects.toThrow('limit of 512 MB');
  truncateSync(join(folder, 'p.json'), 4_000_001);
  expect(await refusal(() => open(folder))).toContain(
    'cannot be read: it is larger than the limit of 4 MB',
  );
});
