import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../node/temporary-folder.ts';
import { binaryStl } from '../../problem/fixtures.ts';
import { boredPlate } from '../../worker/parts.ts';
import { checkNumberEntry } from '../number-entry.ts';
import { BEAM, visitBeam } from './beam.ts';
import { problemIn, visit } from './visit.ts';

test.each(['en-US', 'de-DE'])('numbers are read as meant, or refused, in %s', async (language) => {
  const studio = await visit('backend=cpu&example=fishing', { language });
  await checkNumberEntry(studio.page, language);
});

test('units convert everything, and an edit that is reversed brings the work back', async () => {
  const limits = { displacement: [{ region: BEAM.loads[0].region, max: 0.254 }], vonMises: 100 };
  const problem = { ...BEAM, volumeFraction: undefined, limits };
  const studio = await visitBeam(problem);
  const saved = async () => problemIn(await studio.download('Project'));
  await studio.choose('Unit of force', 'kN');
  await studio.until('.force', /kN/);
  expect(await studio.text('.force')).toBe('0.1 kN');
  await studio.choose('Unit of force', 'lbf');
  await studio.choose('Unit of length', 'in');
  await studio.until('.size', /1.89 × 0.9449 in/);
  expect(await saved()).toMatchObject({
    material: { youngsModulus: expect.closeTo(30_457_925, 0) },
    loads: [{ force: [0, expect.closeTo(-22.481, 3)] }],
    limits: { displacement: [{ max: 0.01 }], vonMises: expect.closeTo(14_503.8, 1) },
  });

  await studio.press('Stiffest');
  await studio.enter('Material to use', 150);
  expect(await studio.text('[data-path=volumeFraction]')).toBe('Must be at most 100%, not 150%');
  await studio.press('Load 1');
  await studio.choose('Kind', 'Gravity');
  await studio.choose('Physics', 'Heat conduction');
  await studio.choose('Unit of length', 'mm');
  await studio.choose('Physics', 'Structure');
  await studio.choose('Unit of force', 'N');
  await studio.choose('Kind', 'Force');
  await studio.press('Lightest');
  await studio.choose('Stress', 'No limit');
  await studio.choose('Stress', 'Von Mises');
  expect(await saved()).toMatchObject(JSON.parse(JSON.stringify(problem)));

  await studio.press('Design space');
  await studio.press('Rectangle');
  await studio.enter('High corner x', 72);
  const { loads, limits: moved } = await saved();
  for (const { region } of [loads[0], moved.displacement[0]])
    expect(region.box).toEqual({ min: [72, 9], max: [72, 15] });
});

test('picks follow a file that is in inches, and a second click takes one away at any resolution', async () => {
  const files = temporaryFolder({ 'plate.stl': binaryStl(boredPlate()) });
  const studio = await visit('backend=cpu&example=fishing');
  await studio.open(join(files, 'plate.stl'));
  await studio.until('.blocker', /Add a support/);
  await studio.enter('Resolution', 25);
  await studio.press('Keep solid');
  // The bore, and the top face.
  const clickBoth = async (counts) => {
    for (const [i, y] of [0.46, 0.46].entries()) {
      await studio.clickStage(i ? 0.33 : 0.5, y - 0.08 * i);
      await studio.page.waitForFunction(
        (n) => document.querySelectorAll('.member').length === n,
        {},
        counts[i],
      );
      await studio.settle();
    }
  };
  await clickBoth([1, 2]);
  const caught = await studio.text('.card.open .count');
  expect(await studio.text('.members')).toBe('CylinderPicked face');
  await studio.choose('This file is in', 'Inches');
  await studio.until('.size', /2,540 × 1,016 × 304.8 mm/);
  await studio.choose('Unit of length', 'm');
  await studio.until('.size', /2.54 × 1.016 × 0.3048 m/);
  expect(await studio.text('.card.open .count')).toBe(caught);
  await studio.enter('Resolution', 40);
  await clickBoth([1, 0]);
});
