import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { hastenClocks, passTime } from '../mishaps.ts';
import { PATIENTLY } from '../patience.ts';
import { BEAM, visitBeam } from './beam.ts';
import { recordOf, seriousFaults, visit } from './visit.ts';

const listed = ({ page }) =>
  page.$$eval('.entry-body b', (names) => names.map(({ textContent }) => textContent));

test('a run keeps its own set-up, name and files, also beside another tab', async () => {
  const studio = await visitBeam();
  await studio.optimize();
  const first = await studio.text('.figures');
  await studio.press('Set-up');
  await studio.press('Load 1');
  await studio.enter('Force y', -200);
  await studio.enter('Name of the project', 'Strong beam');
  expect(await studio.page.$('.dock')).toBeNull();
  expect(basename(await studio.download('Shape'))).toBe('beam-run-1.svg');
  await studio.press('Result');
  await studio.settle();
  expect(await studio.text('.force')).toBe('100 N');

  const other = await studio.newTab();
  await other.until('.status', /^Finished/);
  await other.optimize();
  expect(await other.text('.force')).toBe('200 N');
  await other.press('Gallery');
  await other.press('A 3D box');
  await other.until('.size', /120 × 60 × 60 mm/);

  await studio.page.bringToFront();
  await studio.press('Runs');
  await studio.until('.entries', /Run 2.+force: \(0; −200\) N/);
  await studio.reload();
  await studio.finish();
  expect([await studio.text('.figures'), await studio.text('.force')]).toEqual([first, '100 N']);
  await studio.press('Use its set-up');
  expect(basename(await studio.download('Shape'))).toBe('strong-beam.svg');
});

test('a sweep gives runs to pick from a plot, to compare and to delete', async () => {
  const studio = await visitBeam();
  await studio.press('Runs');
  await studio.click('summary::-p-text(Sweep)');
  await studio.enter('Runs', 3);
  await studio.click('.fold button');
  await studio.until('.entries', /Run 3/);
  await studio.settle();
  const points = await studio.page.$$eval('.trade-off button', (all) =>
    all.map((each) => each.getBoundingClientRect().toJSON()),
  );
  // Each is heavier than the last, and stiffer.
  expect(points.slice(1).map(({ x, y }, i) => x > points[i].x && y < points[i].y)).toEqual([
    true,
    true,
  ]);
  await studio.press('Show run 1');
  await studio.settle();
  expect((await recordOf(studio)).volumeFraction).toBeCloseTo(0.4, 1);
  expect(await seriousFaults(studio)).toEqual([]);

  await studio.press('Compare with run 3');
  await studio.page.waitForFunction(
    () => document.querySelectorAll('.run-view[aria-busy=false] canvas').length === 2,
  );
  expect(await studio.text('.sides')).toMatch(
    /Mass.+ g.+ g.+Set-upRun 1Run 3Material to use40%80%$/,
  );
  await studio.press('Delete run 3');
  expect(await seriousFaults(studio)).toEqual([]);
  expect(await listed(studio)).toEqual(['Run 3', 'Run 2', 'Run 1']);
  await studio.press('Yes, delete');
  await studio.settle();
  expect(await listed(studio)).toEqual(['Run 2', 'Run 1']);
});

test('Stop, Go on and the replay keep the focus, and show no false figure', async () => {
  const studio = await visitBeam({ ...BEAM, resolution: 48 });
  const { page, leash } = studio;
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  const stopWhen = async (holds) => {
    await leash.leadUntil(holds);
    await page.keyboard.press('Enter');
    await leash.letGo();
    await studio.until('.status', /^Stopped/);
    await leash.hold();
    expect(await focused()).toBe('Go on');
  };
  await studio.startHeld();
  await hastenClocks(page);
  await stopWhen(() => true);
  expect(await studio.text('.panel')).not.toMatch(/NaN|undefined/);
  await page.keyboard.press('Enter');
  await stopWhen(() =>
    /Trial steps([2-9]|\d\d)/.test(document.querySelector('.figures').textContent),
  );
  await leash.letGo();
  await page.keyboard.press('Enter');
  await studio.until('.status', /^Finished/);
  expect(await focused()).toBe('Optimize');
  const { history } = await recordOf(studio);
  expect(await studio.text('.status')).toBe(`Finished ${history.length} steps`);

  await page.focus('.replay input');
  await page.keyboard.press('Home');
  await studio.until('.status', /level \d of \d/);
  expect(await studio.text('.panel-body')).not.toMatch(/Mass|Under load/);
});

test('a pause is no part of the time', async () => {
  const limits = { vonMises: 200 };
  const studio = await visitBeam({ ...BEAM, resolution: 8, volumeFraction: undefined, limits });
  await studio.startHeld();
  const before = await studio.leash.updates();
  await studio.press('Pause');
  await studio.leash.letGo();
  // The one update that was under way still arrives, and then the run waits.
  await expect.poll(studio.leash.updates, PATIENTLY).toBe(before + 1);
  await passTime(studio.page, 1e5);
  await studio.press('Resume');
  await studio.finish();
  expect((await recordOf(studio)).seconds).toBeLessThan(1e5);
});

test('levels count from 1 wherever they are shown', async () => {
  const studio = await visit('backend=cpu&example=mbb&resolution=96');
  await studio.finish();
  await studio.click('[aria-label^=Level] button');
  await studio.settle();
  expect(await studio.text('[aria-label^=Level] [aria-pressed=true]')).toMatch(/^1: /);
  expect(await studio.text('.status')).toMatch(/level 1 of \d/);
});
