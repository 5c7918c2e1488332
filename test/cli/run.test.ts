import { join } from 'node:path';
import { BoxGeometry, Mesh } from 'three';
import { STLExporter } from 'three/addons/exporters/STLExporter.js';
import { expect, test } from 'vitest';
import { readNpy } from '../../src/grid/npy.ts';
import { boundsOf, expectClosedManifold, readStl, volumeOf } from '../export/mesh-checks.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { beam2d, beam3d, box } from '../problem/fixtures.ts';
import { filesIn, hewn, outcomeOf, startThroughNpm } from './hewn.ts';

const numbers = (names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [name, expect.any(Number)]));

test('run writes every file, and evaluate agrees with its record', async () => {
  const folder = temporaryFolder({
    'beam.json': beam2d,
    'out/design.stl': 'stale',
    'out/notes.txt': 'mine',
  });
  const run = await outcomeOf(
    startThroughNpm(folder, 'run beam.json --out out --set resolution=24 --backend webgpu'),
  );
  expect(run.status, run.stderr).toBe(0);
  const files = filesIn(folder, 'out');
  expect(Object.keys(files).join(' ')).toBe(
    'design.dxf design.inp design.npy design.svg design.vti notes.txt preview.png report.html result.json',
  );
  expect(String(files['design.svg'])).toMatch(/^<svg/);
  expect(String(files['design.vti'])).toContain('<VTKFile');
  expect(String(files['preview.png'].subarray(1, 4))).toBe('PNG');
  expect(readNpy(files['design.npy'], 'design.npy').shape).toEqual([12, 24]);

  const record = JSON.parse(String(files['result.json']));
  expect(record).toMatchObject({
    formatVersion: 1,
    status: expect.stringMatching(/^(stationary|resolution-limit|iteration-limit)$/),
    backend: { kind: 'webgpu', adapter: expect.any(String), software: expect.any(Boolean) },
    grid: { origin: [0, 0], cellSize: 1 / 3, cells: [24, 12] },
    ...numbers('objective volumeFraction instationarity work seconds'),
  });
  expect(record.history.length).toBeGreaterThan(0);
  for (const entry of record.history) {
    expect(entry).toMatchObject({
      phase: expect.any(String),
      accepted: expect.any(Boolean),
      ...numbers('level cells radius stepMeasure predicted actual ratio'),
      ...numbers('volumeFraction instationarity solverIterations'),
    });
  }
  expect(run.stderr).toContain(`Adapter: ${record.backend.adapter}`);
  expect(run.stderr.includes('(software')).toBe(record.backend.software);
  expect(run.stderr).toMatch(/level 1\/\d .* objective \d/);
  expect(run.stdout).toMatch(
    /^objective +\d.*\nvolume +\d.*%\nunder load +displacement .*\nverified +on the shape.*\nrelaxed steps .*\nstatus/,
  );
  expect(Number(/^objective +(\S+)/.exec(run.stdout)[1]) / record.shape.objective).toBeCloseTo(
    1,
    5,
  );
  const [, reached, epsilon] = /^instationarity +(\S+), against ε = (\S+)$/m.exec(run.stdout);
  expect([reached, epsilon].map(Number)).toEqual(
    [record.instationarity, record.epsilon].map((value) => Number(value.toPrecision(6))),
  );
  expect(run.stdout).toContain(join(folder, 'out', 'design.svg'));

  const line = 'evaluate beam.json --set resolution=24 --design out/design.npy';
  const evaluation = JSON.parse((await hewn(folder, line)).stdout);
  expect(evaluation).toMatchObject(numbers('solverIterations seconds'));
  expect(evaluation).not.toHaveProperty('fields');
  expect(evaluation.volumeFraction).toBeCloseTo(record.volumeFraction, 9);
  expect(evaluation.objective / record.objective).toBeCloseTo(1, 3);
});

test('the STL of a part away from the origin is closed, in place and of the right volume', async () => {
  const part = new Mesh(new BoxGeometry(24, 8, 12).translate(112, -46, 26));
  const folder = temporaryFolder({
    'parts/block.stl': new STLExporter().parse(part),
    'parts/block.json': {
      ...beam3d,
      domain: { mesh: 'block.stl' },
      resolution: 12,
      supports: [{ region: box([100, -50, 20], [100, -42, 32]), fix: ['x', 'y', 'z'] }],
      loads: [{ region: box([124, -50, 20], [124, -42, 20]), force: [0, 0, -1] }],
    },
  });
  const run = await hewn(folder, 'run parts/block.json --out deep/out');
  expect(run.status, run.stderr).toBe(0);
  const files = filesIn(folder, 'deep/out');
  expect(files).not.toHaveProperty(['design.svg']);

  const mesh = readStl(files['design.stl']);
  expectClosedManifold(mesh);
  const { min, max } = boundsOf(mesh);
  const expected = [100, -50, 20, 124, -42, 32];
  [...min, ...max].forEach((value, i) => expect(Math.abs(value - expected[i])).toBeLessThan(1));
  const solidCells = readNpy(files['design.npy'], 'design.npy').values.filter(Boolean).length;
  expect(Math.abs(volumeOf(mesh) / (solidCells * 2 ** 3) - 1)).toBeLessThan(0.02);
});
