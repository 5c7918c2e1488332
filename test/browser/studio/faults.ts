import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../node/temporary-folder.ts';
import { cantilever } from '../../support/problems.ts';
import { crashWorkers } from '../mishaps.ts';
import { PATIENTLY } from '../patience.ts';
import { recordOf, visit } from './visit.ts';

/** Loses the view's WebGL context, which the browser then does not restore. */
const loseContext = ({ page }) =>
  page.$eval('.stage canvas', (canvas) =>
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );

async function darkPixels({ page }) {
  const { data, channels } = decode(await (await page.$('.stage')).screenshot());
  return data.filter((red, i) => i % channels === 0 && red < 70).length;
}

test('a result outlasts a failed run, crashed workers, lost graphics and faults of storage', async () => {
  const limits = { displacement: [{ region: cantilever([24, 12]).loads[0].region, max: 1e6 }] };
  // Members of this size leave the limit slack, which is warned of.
  const problem = cantilever([24, 12], { volumeFraction: undefined, limits, minMemberSize: 2 });
  const studio = await visit('backend=cpu&example=fishing', { draft: false });
  const { page } = studio;
  await studio.open(join(temporaryFolder({ 'beam.json': problem }), 'beam.json'));
  await studio.until('.card', /^Limit 1/);
  await studio.press('Optimize');
  await studio.finish();
  const record = await recordOf(studio);
  await studio.press('Set-up');
  expect(await studio.text('[data-path=limits] .warning')).toMatch(/^The design reaches only/);

  await studio.press('Limit 1');
  await studio.enter('Moves at most', 1e-9);
  expect(await page.$('[data-path=limits] .warning')).toBeNull();
  await studio.press('Optimize');
  expect(await studio.alert()).toMatch(/^Limit 1: .*solid/);
  await studio.press('Undo');

  await studio.startHeld();
  await crashWorkers(page);
  await studio.leash.letGo();
  await studio.until('.status', /^Finished/);
  expect(await studio.alert()).toMatch(/^The worker crashed .+A mock fault/);
  expect(studio.errors.splice(0).filter((error) => !/A mock fault/.test(error))).toEqual([]);
  expect(await recordOf(studio)).toEqual(record);

  await studio.settle();
  const drawn = await darkPixels(studio);
  expect(drawn).toBeGreaterThan(10_000);
  // The second loss is to come within a minute of the first.
  await page.evaluate(() => void (performance.now = () => 0));
  const lost = await page.$('.stage canvas');
  await loseContext(studio);
  await page.waitForFunction((canvas) => !canvas.isConnected, {}, lost);
  await expect.poll(() => darkPixels(studio), PATIENTLY).toBe(drawn);
  await loseContext(studio);
  await studio.until('.canvas', /Click to draw it again/);
  await studio.clickStage(0.5, 0.1);
  await expect.poll(() => darkPixels(studio), PATIENTLY).toBe(drawn);
  expect(studio.errors.splice(0).filter((error) => !/context.lost/i.test(error))).toEqual([]);

  await page.evaluate(() => shelve('hewn-2/project/', { problem: { physics: 'heat' } }));
  await studio.reload();
  await studio.until('.status', /^Finished/);
  expect(await studio.alert()).toMatch(/is damaged, so that of its last run takes its place/);
  expect(await recordOf(studio)).toEqual(record);

  await studio.press('Set-up');
  await studio.enter('Resolution', 20);
  await page.evaluate(async () => {
    const last = await shelved('hewn-2/result/');
    last.result.design = last.result.design.slice(1);
    await shelve('hewn-2/result/', last);
  });
  await studio.reload();
  expect(await studio.alert()).toMatch(/^The result .+ is damaged/);
  await studio.until('.aside', /^20 × 10 cells/);

  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await studio.press('Optimize');
  await studio.until('.status', /^Finished/);
  expect(await studio.alert()).toMatch(/storage is full/);
});
