import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { resultFiles } from '../../src/index.ts';
import { readProblemFile } from '../../src/node/index.ts';
import { optimize } from '../support/cells.ts';
import { checkWithAdmesh } from './tools.ts';

const NOTHING_TO_REPAIR = {
  'Number of parts': 1,
  'Total disconnected facets': 0,
  'Degenerate facets': 0,
  'Edges fixed': 0,
  'Facets removed': 0,
  'Facets added': 0,
  'Facets reversed': 0,
  'Backwards edges': 0,
  'Normals fixed': 0,
};

test.each([
  ['bracket', 40],
  ['heat-sink-3d', 24],
])('admesh finds nothing to repair in the STL of %s', async (name, resolution) => {
  const path = fileURLToPath(new URL(`../../meshes/${name}.json`, import.meta.url));
  const { problem: example, readFile } = await readProblemFile(path);
  const problem = { ...example, resolution, filterRadius: undefined };
  const result = await optimize(problem, { backend: 'cpu', readFile });
  const onWarning = (warning) => expect.unreachable(warning);
  for (const options of [{ problem, readFile, onWarning }, {}]) {
    const counts = checkWithAdmesh((await resultFiles(result, options)).get('design.stl'));
    expect(counts).toMatchObject(NOTHING_TO_REPAIR);
    expect(counts['Number of facets']).toBeGreaterThan(1000);
  }
});
