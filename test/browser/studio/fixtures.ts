import { expect, test } from 'vitest';
import { box } from '../../problem/fixtures.ts';
import { BEAM, visitBeam } from './beam.ts';
import { problemIn, seriousFaults } from './visit.ts';

test('pins, springs, remote points and masses are set up by mouse, and named on the stage', async () => {
  const bore = { sphere: { center: [9, 12], radius: 5 } };
  const supports = [bore, box([42, 0], [48, 0])].map((region) => ({ region, fix: ['x', 'y'] }));
  const studio = await visitBeam({ ...BEAM, keepVoid: bore, supports });
  await studio.press('Support 1');
  await studio.choose('Held as', 'Pin in a bore');
  await studio.press('Support 2');
  await studio.choose('Held as', 'Spring');
  await studio.enter('Spring y', '2 kN/mm');
  await studio.choose('Held as', 'Sliding face');
  await studio.choose('Held as', 'Spring');
  await studio.press('Load 1');
  await studio.press('Acts at a remote point');
  await studio.enter('Acts at x', 60);
  await studio.press('Add a carried mass');
  await studio.clickStage(0.6, 0.4);
  await studio.until('.member', /Point/);
  await studio.enter('Mass', '250 g');
  expect(problemIn(await studio.download('Project'))).toMatchObject({
    supports: [{ fix: ['radial'] }, { stiffness: [expect.any(Number), 2000] }],
    loads: [{ at: [60, 12] }],
    masses: [{ mass: 0.25, region: { box: {} } }],
  });
  const labels = await studio.page.$$eval('.force', (all) => all.map((each) => each.textContent));
  expect(labels).toEqual(['100 N', '0.25 kg', 'Pin', 'Spring']);
  expect(await studio.page.$('.blocker')).toBeNull();
  expect(await seriousFaults(studio)).toEqual([]);

  await studio.press('Add limits');
  await studio.press('Add displacement limit');
  await studio.press('In one direction only');
  expect(problemIn(await studio.download('Project'))).toMatchObject({
    volumeFraction: BEAM.volumeFraction,
    limits: { displacement: [{ direction: [0, -1] }] },
  });
});
