import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeNpy } from '../../src/grid/npy.ts';
import { readInitialFile } from '../../src/node/initial.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { cantilever } from '../support/problems.ts';
import { rectangle, shapeFile } from '../verify/parts.ts';
import { hewn } from './hewn.ts';

const own = { origin: [0, 0], cellSize: 1, cells: [24, 12] };
const coarse = { origin: [0, 0], cellSize: 12, cells: [2, 1] };
const files = {
  'beam.json': cantilever([24, 12], { volumeFraction: 0.7 }),
  'chord.obj': shapeFile(rectangle([0, 0], [24, 5])).bytes,
  'coarse/design.npy': writeNpy(coarse, Uint8Array.of(1, 0)),
  'coarse/result.json': { grid: coarse },
  'coarse/own.npy': writeNpy(own, new Uint8Array(24 * 12)),
  'coarse/grey.npy': writeNpy(coarse, Uint8Array.of(1, 2)),
  'alone/design.npy': writeNpy(coarse, Uint8Array.of(1, 0)),
  'damaged/design.npy': writeNpy(coarse, Uint8Array.of(1, 0)),
  'damaged/result.json': { grid: { ...coarse, cellSize: 0 } },
  'cube.npy': writeNpy({ ...own, cells: [1, 1, 1] }, Uint8Array.of(1)),
  'text.npy': 'no array',
};

test.each(['coarse/design.npy', 'chord.obj'])('run --initial %s races that start', async (name) => {
  const folder = temporaryFolder(files);
  const line = `run beam.json --out out --backend cpu --formats svg --initial ${name}`;
  const { status, stdout, stderr } = await hewn(folder, line);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/relaxed steps +12 in the warm start and \d+ in the relaxed start/);
  const { history } = JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8'));
  expect(history[0].phase).toBe('warm start');
});

test('a design is placed by the result.json beside it, if that is of its shape', async () => {
  const folder = temporaryFolder(files);
  const read = (name) => readInitialFile(join(folder, name), own);
  expect(await read('coarse/design.npy')).toEqual({ grid: coarse, design: Uint8Array.of(1, 0) });
  expect(await read('coarse/own.npy')).toMatchObject({ grid: own });
});

test.each([
  ['alone/design.npy', /shape \(1, 2\), and the grid \(12, 24\).*result\.json beside it/],
  ['damaged/design.npy', /result\.json beside it/],
  ['coarse/grey.npy', /holds 2 at \[0, 1\]/],
  ['cube.npy', /it is 3D, and the problem 2D/],
  ['text.npy', /text\.npy is not a \.npy file/],
  ['missing.stl', /missing\.stl: cannot be read/],
  ['beam.json', /must be a \.npy design/],
])('%s is refused as a start', async (name, message) => {
  await expect(readInitialFile(join(temporaryFolder(files), name), own)).rejects.toThrow(message);
});

test('a refused start is a fault of the input, and leaves no folder', async () => {
  const folder = temporaryFolder(files);
  const { status, stderr } = await hewn(folder, 'run beam.json --out out --initial cube.npy');
  expect([status, existsSync(join(folder, 'out'))]).toEqual([2, false]);
  expect(stderr).toContain('--initial cube.npy: it is 3D');
});
