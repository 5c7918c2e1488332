import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../cli/hewn.ts';
import { launchChromium } from '../chromium.ts';
import { loseDevice } from '../mishaps.ts';
import { recordOf, visit } from './visit.ts';

test('the page opens on a run, and every example is in the gallery and runs', async () => {
  const studio = await visit('');
  await studio.until('.status', /^Optimizing/);
  expect(await studio.text('.device')).not.toMatch(/^WebGPU/);
  for (const file of readdirSync(join(ROOT, 'meshes')).filter((name) => name.endsWith('.json'))) {
    await studio.press('Gallery');
    const entry = await studio.page.waitForSelector(`[data-example="${file.slice(0, -5)}"]`);
    await entry.$eval('img', (image) => image.decode());
    const title = await entry.$eval('b', ({ textContent }) => textContent);
    await entry.click();
    await studio.page.waitForFunction(
      (title) => document.querySelector('.top-bar input').value === title,
      {},
      title,
    );
    await studio.finish();
    expect(await studio.text('.status'), file).toMatch(/^Finished [1-9]/);
  }
});

test('a run pauses, outlives its device, and stops with its design so far, which survives a reload', async () => {
  const studio = await visit('backend=webgpu&example=mbb&resolution=48');
  await studio.until('.status', /level/);
  await studio.press('Pause');
  const progress = () => studio.page.$eval('progress', ({ value }) => value);
  const seen = new Set([await progress()]);
  for (const entry of ['Picture', 'Project', 'Picture']) {
    await studio.download(entry);
    seen.add(await progress());
  }
  // The one update that was under way may still arrive.
  expect(seen.size).toBeLessThanOrEqual(2);
  await loseDevice(studio.page);
  await studio.press('Resume');
  await studio.until('.warning', /^Back end: The GPU device was lost, so a new device takes over/);
  const paused = Math.max(...seen);
  await expect.poll(progress, { timeout: 60_000 }).toBeGreaterThan(paused);
  await studio.press('Stop');
  await studio.finish();
  const record = await recordOf(studio);
  expect(record.status).toBe('interrupted');

  await studio.page.reload();
  await studio.until('.status', /^Stopped/);
  expect(await recordOf(studio)).toEqual(record);
});

test('a run goes on after a reload and after Stop, and ends with the design of an unbroken one', async () => {
  const studio = await visit('backend=cpu&example=mbb&resolution=120');
  const { page } = studio;
  await studio.finish();
  const unbroken = await recordOf(studio);
  const cells = readFileSync(await studio.download('Cells'));
  const status = await studio.text('.status');
  expect(await page.$('.unfinished')).toBeNull();

  // A checkpoint is due after half a second. Resume and Pause then let the run reach it.
  await studio.startPaused();
  await setTimeout(600);
  await page.evaluate(() => {
    document.querySelector('.run-bar button').click();
    queueMicrotask(() => document.querySelector('.run-bar button').click());
  });
  await page.waitForFunction(() => shelved('hewn-checkpoint-1'), { polling: 50 });
  await page.reload();
  await page.waitForSelector('.unfinished');
  expect(await recordOf(studio)).toEqual(unbroken);

  await studio.press('Set-up');
  await studio.enter('Resolution', 60);
  expect(await page.$('.unfinished')).toBeNull();
  await studio.press('Undo');
  await studio.startPaused('Go on');
  await studio.press('Stop');
  await studio.until('.status', /^Stopped/);
  const stopped = await page.evaluateHandle(() => shelved('hewn-checkpoint-1'));
  await studio.press('Go on');
  await studio.until('.status', /^Finished/);
  expect(await studio.text('.status')).toBe(status);
  expect(await studio.text('.panel')).not.toMatch(/cut short|checkpoint/);
  expect((await recordOf(studio)).history).toEqual(unbroken.history);
  expect(readFileSync(await studio.download('Cells'))).toEqual(cells);

  await stopped.evaluate((saved) => {
    saved.bytes[saved.bytes.length >> 1] ^= 1;
    return shelve('hewn-checkpoint-1', saved);
  });
  await page.reload();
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
  expect(await studio.text('.device')).toMatch(
    /^Runs on the CPU: (WebGPU found no adapter|this browser offers no WebGPU)/,
  );
  // Chromium's own remark on the missing adapter.
  expect(studio.errors.splice(0).filter((error) => !/adapter|WebGPU/i.test(error))).toEqual([]);
});
