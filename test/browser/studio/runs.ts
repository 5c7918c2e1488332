import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../cli/hewn.ts';
import { launchChromium } from '../chromium.ts';
import { hastenClocks, loseDevice } from '../mishaps.ts';
import { PATIENTLY } from '../patience.ts';
import { recordOf, visit } from './visit.ts';

/** These start at their own resolution, and are followed to their end at this one. */
const COARSER = {
  bracket: 24,
  'heat-sink-3d': 24,
  'inverter-3d': 24,
  'source-control': 64,
  'source-control-3d': 16,
};

test('the page opens on a run, and every example is in the gallery and runs', async () => {
  const studio = await visit('', { held: true });
  await studio.until('.status', /^Optimizing/);
  await studio.until('.device', /^Runs on the CPU/);
  // Or the first example would seem to be open before it is.
  await studio.enter('Name of the project', 'First');
  await studio.leash.taut();
  // The run is left waiting for an answer that never comes, until the first example ends it.
  await studio.page.evaluate(() => void Object.assign(leash, { isHeld: false, kept: [] }));
  for (const file of readdirSync(join(ROOT, 'meshes')).filter((name) => name.endsWith('.json'))) {
    const id = file.slice(0, -5);
    if (id in COARSER) await studio.leash.hold();
    await studio.press('Gallery');
    const selector = `[data-example="${id}"]`;
    const entry = await studio.page.waitForSelector(selector);
    await entry.$eval('img', (image) => image.decode());
    const title = await entry.$eval('b', ({ textContent }) => textContent);
    await studio.click(selector);
    await studio.page.waitForFunction(
      (title) => document.querySelector('.top-bar input').value === title,
      {},
      title,
    );
    if (id in COARSER) {
      await studio.leash.taut();
      await studio.reload(`?example=${id}&resolution=${COARSER[id]}`);
      await studio.leash.taut();
      await studio.leash.letGo();
    }
    // A descent on the shape takes minutes in 3D. Other tests follow small ones to their end.
    const isLong = 'limits' in JSON.parse(readFileSync(join(ROOT, 'meshes', file), 'utf8'));
    if (isLong) {
      await studio.until('body', /Shape from start/);
      await studio.press('Stop');
    }
    await studio.finish();
    expect(await studio.text('.status'), file).toMatch(isLong ? /^Stopped/ : /^Finished [1-9]/);
  }
});

test('a run pauses, outlives its device, and stops with its design so far, which survives a reload', async () => {
  const studio = await visit('backend=webgpu&example=mbb&resolution=48', { held: true });
  const { page, leash } = studio;
  const progress = () => page.$eval('progress', ({ value }) => value);
  await leash.taut();
  await hastenClocks(page);
  await studio.press('Pause');
  await leash.letGo();
  // The one update that was under way still arrives.
  await expect.poll(leash.updates, PATIENTLY).toBe(2);
  const paused = await progress();
  for (const entry of ['Picture', 'Project', 'Picture']) await studio.download(entry);
  expect([await leash.updates(), await progress()]).toEqual([2, paused]);

  await loseDevice(page);
  await leash.hold();
  await studio.press('Resume');
  await leash.leadUntil(() => document.querySelector('.warning') !== null);
  expect(await studio.text('.warning')).toMatch(
    /^Back end: The GPU device was lost, so a new device takes over/,
  );
  await leash.leadUntil((paused) => document.querySelector('progress').value > paused, paused);
  await studio.press('Stop');
  await leash.letGo();
  await studio.finish();
  const record = await recordOf(studio);
  expect(record.status).toBe('interrupted');

  await studio.reload();
  await studio.until('.status', /^Stopped/);
  expect(await recordOf(studio)).toEqual(record);
});

test('a run goes on after a reload and after Stop, and ends with the design of an unbroken one', async () => {
  const studio = await visit('backend=cpu&example=mbb&resolution=120');
  const { page, leash } = studio;
  await studio.finish();
  const unbroken = await recordOf(studio);
  const cells = readFileSync(await studio.download('Cells'));
  const status = await studio.text('.status');
  expect(await page.$('.unfinished')).toBeNull();

  await studio.startHeld();
  await hastenClocks(page);
  await leash.leadUntil(async () => Boolean(await shelved('hewn-2/checkpoint/')));
  await studio.reload();
  await page.waitForSelector('.unfinished');
  expect(await recordOf(studio)).toEqual(unbroken);

  await studio.press('Set-up');
  await studio.enter('Resolution', 60);
  expect(await page.$('.unfinished')).toBeNull();
  await studio.press('Undo');
  await studio.startHeld('Go on');
  await studio.press('Stop');
  await leash.letGo();
  await studio.until('.status', /^Stopped/);
  const stopped = await page.evaluateHandle(() => shelved('hewn-2/checkpoint/'));
  await studio.press('Go on');
  await studio.until('.status', /^Finished/);
  expect(await studio.text('.status')).toBe(status);
  expect(await studio.text('.panel')).not.toMatch(/cut short|checkpoint/);
  expect((await recordOf(studio)).history).toEqual(unbroken.history);
  expect(readFileSync(await studio.download('Cells'))).toEqual(cells);

  await stopped.evaluate((saved) => {
    saved.bytes[saved.bytes.length >> 1] ^= 1;
    return shelve('hewn-2/checkpoint/', saved);
  });
  await studio.reload();
  await studio.press('Go on');
  expect(await studio.alert()).toMatch(/^Cannot go on: The checkpoint is damaged/);
  expect(await studio.text('.status')).toBe(status);
  expect(await page.$('.unfinished')).toBeNull();
});

test('without WebGPU it runs on the CPU, and says why', async () => {
  const browser = await launchChromium({ webGpu: false });
  onTestFinished(() => browser.close());
  const studio = await visit('example=hook&resolution=48', { through: browser });
  await studio.finish();
  expect(await studio.text('.status')).toMatch(/^Finished/);
  await studio.until(
    '.device',
    /^Runs on the CPU: (WebGPU found no adapter|this browser offers no WebGPU)/,
  );
  // Chromium's own remark on the missing adapter.
  expect(studio.errors.splice(0).filter((error) => !/adapter|WebGPU/i.test(error))).toEqual([]);
});
