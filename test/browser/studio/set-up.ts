import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMesh } from '../../../src/index.ts';
import { hewn } from '../../cli/hewn.ts';
import { boundsOf, expectClosedManifold, readStl } from '../../export/mesh-checks.ts';
import { temporaryFolder } from '../../node/temporary-folder.ts';
import { binaryStl } from '../../problem/fixtures.ts';
import { boredPlate } from '../../worker/parts.ts';
import { problemIn, recordOf, seriousFaults, visit } from './visit.ts';

/** For the runs. The picks are made on a finer grid, which keeps less round the bore. */
const COARSE = 13;

test('an STL is set up by clicks and run on WebGPU, and its project runs from the command line', async () => {
  const files = temporaryFolder({ 'plate.stl': binaryStl(boredPlate()) });
  const studio = await visit('backend=webgpu&example=fishing');
  await studio.open(join(files, 'plate.stl'));
  await studio.until('.blocker', /Add a support/);
  await studio.enter('Resolution', 25);
  await studio.enter('Material to use', 60);

  await studio.press('Add support');
  await studio.clickStage(0.5, 0.46);
  await studio.until('.member', /Cylinder/);
  await studio.press('Add load');
  await studio.press('Side');
  await studio.clickStage(0.5, 0.5);
  await studio.until('.member', /Face/);
  await studio.enter('Resolution', COARSE);
  await studio.optimize();
  await studio.until('.device', /^WebGPU on .+, a software adapter/);
  expect((await recordOf(studio)).backend.kind).toBe('webgpu');

  const stl = readFileSync(await studio.download('Shape'));
  const mesh = readStl(stl);
  expectClosedManifold(mesh);
  const { min, max } = boundsOf(mesh);
  // It reaches from around the bore to the loaded face, which is kept whole.
  expect([min.y, min.z, max.x, max.y, max.z]).toEqual([80, 30, 300, 120, 42]);
  expect(min.x).toBeGreaterThanOrEqual(200);
  expect(min.x).toBeLessThan(236);

  const zip = await studio.download('Project');
  expect(problemIn(zip)).toMatchObject({
    supports: [{ region: { cylinder: { radius: 19 } } }],
    loads: [{ region: { box: { min: [300, 80, 30], max: [300, 120, 42] } } }],
  });
  await studio.press('Set-up');
  await studio.choose('Back end', 'CPU');
  await studio.optimize();
  expect((await hewn(files, `run ${zip} --backend cpu --formats npy --out out`)).status).toBe(0);
  expect(readFileSync(await studio.download('Cells'))).toEqual(
    readFileSync(join(files, 'out/design.npy')),
  );

  await studio.press('Gallery');
  await studio.press('A 2D plate');
  await studio.until('.blocker', /Add a support/);
  await studio.open(zip);
  await studio.until('.card', /^Load 1\d+ cells/);
  expect(problemIn(await studio.download('Project'))).toEqual(problemIn(zip));
});

test('the lightest part is set up by clicks, and its downloads are those of the run', async () => {
  const files = temporaryFolder({ 'plate.stl': binaryStl(boredPlate()) });
  const studio = await visit('backend=cpu&example=fishing');
  await studio.open(join(files, 'plate.stl'));
  await studio.until('.blocker', /Add a support/);
  await studio.enter('Resolution', 25);
  await studio.choose('Made of', 'Steel');
  await studio.press('Add load');
  await studio.choose('Kind', 'Bearing');
  await studio.clickStage(0.5, 0.46);
  await studio.until('.member', /Cylinder/);
  await studio.settle();
  await studio.press('Lightest');
  await studio.settle();
  await studio.press('Add displacement limit');
  await studio.clickStage(0.5, 0.46);
  await studio.until('.member', /Cylinder/);
  await studio.settle();
  await studio.enter('Moves at most', 1e-5);
  await studio.press('Add support');
  await studio.press('Side');
  await studio.clickStage(0.5, 0.5);
  await studio.until('.member', /Face/);
  await studio.until('[data-path="loads[0]"]', /along the bore's axis/);
  await studio.press('Load 1');
  await studio.press('−y');
  await studio.settle();
  await studio.choose('Stress', 'Safety factor');
  await studio.press('Add rule');
  await studio.choose('Extrude along', 'z');
  await studio.enter('Resolution', COARSE);

  // Only a solve shows that even the solid part moves more.
  await studio.press('Optimize');
  await studio.until('[data-path="limits.displacement[0]"]', /solid/);
  await studio.press('Limit 1');
  await studio.enter('Moves at most', 0.012);
  await studio.press('Optimize');
  await studio.finish();
  const { shape, solidMass, limits } = await recordOf(studio);
  const { mass, cases } = shape;
  expect(mass).toBeLessThan(0.8 * solidMass);
  expect(limits.map(({ max, met }) => [max, met])).toEqual([
    [0.012, true],
    [235 / 2, true],
  ]);
  const shown = (value: number) => Number(value.toPrecision(3));
  expect(await studio.text('.figures')).toContain(`Mass${shown(1000 * mass)} g`);
  expect(await studio.text('.verdicts .met')).toBe(`Limit 1${shown(limits[0].value)} ≤ 0.012 mm`);
  const { maxDisplacement, maxVonMises, safetyFactor } = cases[0];
  expect(await studio.text('.table tbody')).toBe(
    `default${[maxDisplacement, maxVonMises, safetyFactor].map(shown).join('')}`,
  );
  expect(await studio.text('.fold tbody')).toBe('Support 101,0000');
  expect(await seriousFaults(studio)).toEqual([]);

  await studio.press('Set-up');
  await studio.choose('Made of', 'PLA');
  await studio.enter('Resolution', 20);
  await studio.reload();
  await studio.until('.other-set-up', /its own set-up/);
  const [inp, report] = [await studio.download('CalculiX'), await studio.download('Report')];
  expect(readFileSync(inp, 'utf8')).toMatch(/\*ELASTIC\s+210000/);
  expect(readFileSync(report, 'utf8')).toContain('S235');
  for (const entry of ['Shape', 'slicer']) {
    const path = await studio.download(entry);
    const points = await readMesh(readFileSync(path), path);
    const radii = Array.from({ length: points.length / 3 }, (_, i) =>
      Math.hypot(points[3 * i] - 250, points[3 * i + 1] - 100),
    );
    // At cells of 8 mm, only the input's own bore is this true.
    expect(Math.min(...radii), entry).toBeGreaterThan(13.9);
    expect(radii.filter((radius) => radius < 14.01).length, entry).toBeGreaterThan(100);
  }
});

test('a process is set up in the form, and named on the stage', async () => {
  const studio = await visit('backend=cpu&example=cantilever-3d&resolution=12');
  await studio.finish();
  await studio.press('Set-up');
  await studio.press('Add rule');
  await studio.choose('Draw towards', '+z');
  await studio.enter('Draft angle', 3);
  await studio.choose('Sealed cavities', 'Forbidden');
  await studio.until('.process', /Drawn along \+z, with 3° of draft\s*No sealed cavities/);
});
