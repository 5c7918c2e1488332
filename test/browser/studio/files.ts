import { readFileSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { optimize, readProject, writeProject } from '../../../src/index.ts';
import { readProblemFile } from '../../../src/node/index.ts';
import { temporaryFolder } from '../../node/temporary-folder.ts';
import { binaryStl } from '../../problem/fixtures.ts';
import { cantilever } from '../../support/problems.ts';
import { boredPlate, INCH_3MF } from '../../worker/parts.ts';
import { problemIn, recordOf, visit } from './visit.ts';

const OBJ = 'v 0 0 0\r\nv 24 0 0\r\nv 24 12 0\r\nv 0 12 0\r\nf -4 -3 -2 -1\r\n';
const HOSTILE = '<img src=x onerror="hacked=1">&amp;';

test('files open as on the command line, their names stay text, and a bad one changes nothing', async () => {
  const mesh = `${HOSTILE}: pièce.obj`;
  const beam = cantilever([24, 12]);
  const problem = {
    ...beam,
    name: `../..\\${HOSTILE}\u202e.exe`,
    domain: { mesh: `..\\parts\\${mesh}` },
    loads: [HOSTILE, '__proto__'].map((name) => ({ ...beam.loads[0], case: name })),
  };
  const text = `\ufeff// A beam\r\n${JSON.stringify(problem).replace(/}$/, ',}')}`;
  const zip = writeProject({ problem: beam, files: new Map(), metadata: {} });
  const bad = {
    'cut.stl': [binaryStl(boredPlate()).subarray(0, 500), /truncated|cut short/],
    '<b>.step': ['ISO-10303-21;\nHEADER;\nENDSEC;\nEND-ISO-10303-21;\n', /holds no solid/],
    'cut.3mf': [INCH_3MF.subarray(0, 200), /damaged|truncated/],
    'cut.zip': [zip.subarray(0, 200), /damaged|truncated/],
    'cut.json': ['{\n"physics": ', /line 2/],
    'odd.json': [{ physics: 'heat', sinks: 1 }, /domain/],
    'huge.stl': ['', /larger than the limit/],
    'huge.zip': ['', /larger than the limit/],
  };
  const folder = temporaryFolder({
    'problems/beam.json': Buffer.from(text, 'utf16le'),
    [`parts/${mesh}`]: OBJ,
    'corner.3mf': INCH_3MF,
    ...Object.fromEntries(Object.entries(bad).map(([name, [content]]) => [name, content])),
  });
  const at = (path) => join(folder, path);
  // Sparse, and too large to be read within the time of a test.
  for (const name of ['huge.stl', 'huge.zip']) truncateSync(at(name), 1e11);

  const studio = await visit('backend=cpu&example=fishing');
  await studio.open(at('corner.3mf'));
  await studio.until('.blocker', /Add a support/);
  await studio.enter('Resolution', 10);
  await studio.until('.aside', /^10 × 10 × 10 cells/);

  await studio.open(at('problems/beam.json'), at(`parts/${mesh}`));
  await studio.until('.card', /__proto__/);
  await studio.press('Design space');
  expect(await studio.text('.members')).toContain(mesh);
  await studio.press('Optimize');
  await studio.finish();
  expect(await studio.text('.table tbody')).toContain(HOSTILE);

  for (const [name, [, cause]] of Object.entries(bad)) {
    await studio.open(at(name));
    const message = await studio.alert();
    expect(message.slice(0, name.length)).toBe(name);
    expect(message).toMatch(cause);
  }

  const { problem: read, readFile } = await readProblemFile(at('problems/beam.json'));
  const { record } = await optimize(read, { readFile, backend: 'cpu' });
  expect((await recordOf(studio)).objective / record.objective).toBeCloseTo(1, 4);
  const saved = await studio.download('Project');
  expect(basename(saved)).toBe('img-src-x-onerror-hacked-1-amp-exe.zip');
  expect(problemIn(saved)).toEqual({ ...problem, domain: { mesh } });
  expect([...readProject(readFileSync(saved), saved).files.keys()]).toEqual([mesh]);
  expect(await studio.page.$('img[src=x]')).toBeNull();
});
