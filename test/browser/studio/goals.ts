import { expect, test } from 'vitest';
import { BEAM, visitBeam } from './beam.ts';
import { problemIn, recordOf, seriousFaults } from './visit.ts';

const shown = (value) => Number(value.toPrecision(3)).toLocaleString('en');

test('a frequency is maximized without loads, and the goal comes back as it was left', async () => {
  const studio = await visitBeam({ ...BEAM, resolution: 8, loads: [] });
  expect(await studio.text('.blocker')).toBe('Next: Add a load.');
  await studio.choose('Maximize', 'Frequency');
  await studio.optimize();
  const { shape } = await recordOf(studio);
  const figures = await studio.text('.figures');
  expect(figures).toContain(`Lowest frequency${shown(shape.frequencies[0])} Hz`);
  expect(figures).not.toContain('Compliance');

  await studio.press('Set-up');
  await studio.choose('Maximize', 'Buckling factor');
  await studio.press('Add limits');
  await studio.enter('Lowest frequency', '2 kHz');
  await studio.press('Lightest');
  await studio.press('Stiffest');
  expect(problemIn(await studio.download('Project'))).toMatchObject({
    volumeFraction: BEAM.volumeFraction,
    maximize: 'buckling',
    limits: { frequency: 2000 },
  });
});

test('the solid part and a file are analysed as they are, and a run starts from either design', async () => {
  const studio = await visitBeam();
  const { page } = studio;
  const pick = async (button, path) => {
    const [chooser] = await Promise.all([page.waitForFileChooser(), studio.press(button)]);
    await chooser.accept([path]);
  };
  const unfold = async () => {
    await studio.press('Set-up');
    await studio.click('summary::-p-text(Analyse)');
  };
  await studio.optimize();
  const [{ shape, relaxedSteps }, svg] = [await recordOf(studio), await studio.download('Shape')];
  expect(relaxedSteps).not.toHaveProperty('warm start');

  await unfold();
  await studio.press('The solid part');
  // 48 × 24 × 1 mm of steel.
  await studio.until('dialog .figures', /thick9.04 g/);
  expect(await seriousFaults(studio)).toEqual([]);
  await studio.press('Close');
  await pick('A redrawn file', svg);
  await studio.until('dialog .figures', new RegExp(`thick${shown(1000 * shape.mass)} g`));
  await studio.press('Close');

  await pick('A file', await studio.download('Record'));
  expect(await studio.alert()).toMatch(/\.json/);
  await studio.press('Set-up');
  expect(await page.$('.blocker')).toBeNull();
  for (const [i, begin] of [
    () => pick('A file', svg),
    () => studio.press('The design of run 2'),
  ].entries()) {
    await unfold();
    await begin();
    await studio.until('.panel h2', new RegExp(`^Run ${i + 2}`));
    expect((await recordOf(studio)).relaxedSteps).toHaveProperty('warm start');
  }
});
