import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { optimize, writeProject } from '../../../src/index.ts';
import { temporaryFolder } from '../../node/temporary-folder.ts';
import { box } from '../../problem/fixtures.ts';
import { storeFixture } from '../storage.ts';
import { problemIn, recordOf, seriousFaults, visit } from './visit.ts';

const oldBeam = {
  physics: 'elasticity',
  name: 'Old beam',
  domain: box([0, 0], [160, 80]),
  resolution: 32,
  material: { youngsModulus: 10150000, poissonRatio: 0.33 },
  supports: [{ region: box([0, 0], [0, 80]), fix: ['x', 'y'] }],
  loads: [{ region: box([160, 30], [160, 50]), force: [0, -100] }],
  volumeFraction: 0.5,
};
const oldMetadata = { units: 'in', material: 'Aluminium' };

test('what release 0.1 stored opens whole: its set-up, mesh, result and checkpoint', async () => {
  const json = readFileSync(
    new URL('../../fixtures/0.1/browser-storage.json', import.meta.url),
    'utf8',
  );
  const stored = JSON.parse(json);
  const studio = await visit('backend=cpu&example=fishing');
  await studio.finish();
  await studio.page.evaluate(storeFixture, json);
  // The second time it is read from where the first has moved it.
  for (let visits = 0; visits < 2; visits++) {
    await studio.reload();
    await studio.until('.other-set-up', /its own set-up/);
  }
  expect(await recordOf(studio)).toEqual(stored['hewn-session-1'].result.record);
  expect(problemIn(await studio.download('Project'))).toEqual(stored['hewn-project-1'].problem);
  await studio.press('Go on');
  await studio.until('.panel h2', /^Run 2/);
  expect((await recordOf(studio)).volumeFraction).toBeCloseTo(0.6, 1);
  await studio.press('Projects');
  expect(await studio.page.$$('dialog li')).toHaveLength(2);
});

test('an autosave from before problems had units opens with its result, and means the same', async () => {
  const result = await optimize(oldBeam, { backend: 'cpu' });
  delete result.record.cases;
  const studio = await visit('backend=cpu&example=fishing');
  await studio.finish();
  await studio.page.evaluate(
    async (problem, metadata, { record, design }) => {
      const project = { problem, files: new Map(), metadata };
      const result = { record, design: Uint8Array.from(design), fields: [], warnings: [] };
      sessionStorage.clear();
      await shelve('hewn-project-1', project);
      await shelve('hewn-session-1', {
        of: project,
        state: 'ended',
        steps: [],
        frames: [],
        result,
      });
    },
    oldBeam,
    oldMetadata,
    { record: result.record, design: [...result.design] },
  );
  await studio.reload();
  await studio.until('.figures', /lbf·in/);
  expect(await studio.page.$('.note.warning')).toBeNull();
  expect(readFileSync(await studio.download('Report'), 'utf8')).toContain('Old beam');
  await studio.press('Optimize');
  await studio.until('.table', /psi/);
  expect((await recordOf(studio)).objective / result.record.objective).toBeCloseTo(1, 5);
});

test('a project from before then takes each kind of load, weights and rules', async () => {
  const zip = writeProject({ problem: oldBeam, files: new Map(), metadata: oldMetadata });
  const studio = await visit('backend=cpu&example=fishing');
  await studio.open(join(temporaryFolder({ 'old.zip': zip }), 'old.zip'));
  await studio.until('.force', /^100 lbf/);
  await studio.press('Load 1');
  await studio.choose('Kind', 'Torque');
  await studio.press('Add load');
  await studio.choose('Kind', 'Gravity');
  await studio.enter('Load case', 'own weight');
  await studio.press('Add load');
  await studio.choose('Kind', 'Pressure');
  await studio.press('Add a rectangle');
  await studio.settle();
  await studio.enter('High corner y', 80);
  await studio.enter('Low corner y', 70);
  await studio.press('Surface');
  await studio.enter('Pressure', 3);
  await studio.enter('Load case', 'snow');
  await studio.click('summary::-p-text(Weights)');
  await studio.enter('snow', 4);
  await studio.press('Add rule');
  await studio.choose('Draw towards', '+y');
  await studio.click('[aria-label="Symmetric along"] button:nth-child(2)');
  await studio.until('[data-path=drawDirection]', /contradicts symmetry/);
  expect(await seriousFaults(studio)).toEqual([]);
  await studio.choose('Draw towards', 'None');
  await studio.press('Optimize');
  await studio.finish();

  const [torque, gravity, snow] = (await recordOf(studio)).cases;
  expect(torque.load.moment[0]).toBeCloseTo(1000);
  // Half of 160 × 80 × 1 in of aluminium, at 0.09754 lb/in³.
  expect(gravity.load.force[1] / (-6400 * 0.09754)).toBeCloseTo(1, 1);
  // The rectangle covers six cells of 5 in.
  expect([snow.weight, snow.load.force[1]]).toEqual([4, -3 * 30]);
  expect(problemIn(await studio.download('Project'))).toMatchObject({
    units: { length: 'in', force: 'lbf' },
    material: { name: 'aluminium', youngsModulus: 10150000 },
    loads: [{}, { gravity: '-y' }, { region: { surface: { box: {} } } }],
    symmetry: ['y'],
  });
});
