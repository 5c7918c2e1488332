import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { crashWorkers, hastenClocks, loseDevice } from '../browser/mishaps.ts';
import { PATIENTLY } from '../browser/patience.ts';
import { cantilever } from '../support/problems.ts';
import { census, installProbes } from './probes.ts';

/** Stiff enough to raise no warning of its displacement. */
const SMALL = cantilever([24, 12], { material: { youngsModulus: 1000, poissonRatio: 0.3 } });
const LARGER = cantilever([60, 30]);

/** These run against the installed package. `open` gives an empty page that has loaded it, beside some files. */
export function elementTests(open) {
  test('pauses, resumes and stops', async () => {
    const { page, errors } = await open(installProbes);
    const element = await page.evaluateHandle(
      (problem) => mount({ controls: '' }, problem),
      LARGER,
    );
    await element.evaluate((element) => {
      const toggle = element.shadowRoot.querySelector('button');
      toggle.click();
      toggle.click();
      return next(element, 'progress');
    });
    await hastenClocks(page);
    const seen = await element.evaluate(async (element, other) => {
      const [toggle, stop] = element.shadowRoot.querySelectorAll('button');
      toggle.click();
      await next(element, 'progress');
      toggle.click();
      // The update that is already on its way is the last.
      await next(element, 'progress');
      let whilePaused = 0;
      element.addEventListener('progress', () => (whilePaused += element.state === 'paused'));
      await next(mount({ autostart: '' }, other), 'done');
      const label = toggle.textContent;
      element.start();
      await next(element, 'progress');
      stop.click();
      const { record } = await next(element, 'done');
      return { whilePaused, label, status: record.status, state: element.state };
    }, SMALL);
    expect(seen).toEqual({ whilePaused: 0, label: 'Resume', status: 'interrupted', state: 'done' });
    expect(errors).toEqual([]);
  });

  test('warns of a guessed encoding before it runs', async () => {
    const text = JSON.stringify({ ...SMALL, name: 'Pièce' });
    const { page } = await open(installProbes, { 'legacy.json': Buffer.from(text, 'latin1') });
    const [warning, shown] = await page.evaluate(async () => {
      const element = mount({ src: 'legacy.json', autostart: '', controls: '' });
      const [warning] = await Promise.all([next(element, 'warning'), next(element, 'done')]);
      return [warning, element.shadowRoot.querySelector('[part=warnings]').textContent];
    });
    expect(warning).toMatch(/^legacy.json, line 1, .+ Windows-1252: "Pièce"/);
    expect(shown).toBe(warning);
  });

  test('reports faults as text, and goes on to a problem with a mesh', async () => {
    const { page } = await open(installProbes);
    const seen = await page.evaluate(async (problem) => {
      const element = mount({ src: 'absent.json', autostart: '' });
      const missing = await next(element, 'error');
      element.problem = { ...problem, '<img>': 1 };
      const { code } = await next(element, 'error');
      const shown = element.shadowRoot.querySelector('[part=status]').textContent;
      element.problem = undefined;
      element.src = 'meshes/hook.json';
      const { record } = await next(element, 'done');
      return { missing: missing.message, code, shown, volume: record.volumeFraction };
    }, SMALL);
    expect(seen).toEqual({
      missing: 'absent.json: cannot be read: the server answered 404',
      code: 'input',
      shown: expect.stringContaining('<img>'),
      volume: expect.closeTo(0.33, 2),
    });
  });

  test('outlives a lost device and crashed workers, and keeps names as text', async () => {
    const { page } = await open(installProbes);
    const name = '<img src=x>';
    const element = await page.evaluateHandle((problem) => mount({ backend: 'webgpu' }, problem), {
      ...SMALL,
      name,
    });
    const shown = (part) =>
      element.evaluate((e, part) => e.shadowRoot.querySelector(`[part=${part}]`).textContent, part);
    const startPaused = () => element.evaluate((e) => (e.start(), e.pause(), next(e, 'progress')));
    const stop = () =>
      element.evaluate((e) => (e.stop(), next(e, 'done').then(() => e.result.warnings)));
    await expect.poll(() => shown('status'), PATIENTLY).toBe(name);

    await startPaused();
    await loseDevice(page);
    const warning = await element.evaluate(
      (e) => (e.start(), next(e, 'warning').finally(() => e.pause())),
    );
    expect(warning).toMatch(/device was lost/);
    expect(await shown('warnings')).toBe(warning);
    expect(await stop()).toEqual([warning]);
    await startPaused();
    expect([await shown('warnings'), await stop()]).toEqual(['', []]);

    await element.evaluate((e) => e.setAttribute('backend', 'cpu'));
    await startPaused();
    await crashWorkers(page);
    await page.waitForSelector('[state=error]');
    expect(await shown('status')).toMatch(/^The worker crashed/);
    expect(await element.evaluate((e) => e.result.record.status)).toBe('interrupted');
    await element.evaluate((e) => (e.start(), next(e, 'done').then(() => undefined)));
    expect(await shown('status')).toMatch(/done$/);
  });

  test("follows its container's size and its custom properties", async () => {
    const { page } = await open(installProbes);
    await page.evaluate(async (problem) => {
      await next(mount({ autostart: '' }, problem), 'done');
      const { style } = document.querySelector('main');
      Object.assign(style, { width: '300px', height: '400px' });
      style.setProperty('--hewn-shape', 'color(srgb 1 0 0)');
    }, SMALL);
    const element = await page.$('hewn-optimizer');
    expect(await element.boundingBox()).toMatchObject({ width: 300, height: 400 });
    const redPixels = async () => {
      const { data, channels } = decode(await element.screenshot());
      return data.filter((red, i) => i % channels === 0 && red > 250 && data[i + 1] < 5).length;
    };
    await expect.poll(redPixels, PATIENTLY).toBeGreaterThan(5000);
    expect(await element.evaluate((e) => e.shadowRoot.querySelector('canvas').width)).toBe(300);
  });

  test('shares one device, and leaves nothing after 50 mounts', async () => {
    const { page, errors } = await open(installProbes);
    const cycle = (count) =>
      page.evaluate(
        async (problem, count) => {
          for (let i = 0; i < count; i++) {
            const element = mount({ backend: 'webgpu' }, problem);
            element.start();
            // Most go in the middle of a run, and some before it has begun.
            if (i % 5 < 4) await next(element, 'progress');
            element.remove();
          }
        },
        SMALL,
        count,
      );
    await cycle(1);
    // A worker or a canvas keeps its listeners until the browser is done with it.
    await expect.poll(() => page.workers().length, PATIENTLY).toBe(0);
    await expect
      .poll(() => census(page), PATIENTLY)
      .toMatchObject({ workers: 0, contexts: 0, uncollected: 0 });
    const before = await census(page);

    // An element that stays keeps the device alive, so that its end cannot hide a leak.
    await page.evaluate((problem) => void mount({}, problem), SMALL);
    await cycle(50);
    await expect
      .poll(() => page.evaluate(() => probes.gpuOfLiveWorkers()), PATIENTLY)
      .toEqual([{ devices: 1, buffers: 0 }]);
    expect(await census(page)).toMatchObject({ workers: 2, contexts: 1 });

    await page.evaluate(() => document.querySelector('main').replaceChildren());
    await expect.poll(() => census(page), PATIENTLY).toEqual(before);
    await expect.poll(() => page.workers().length, PATIENTLY).toBe(0);
    expect(errors).toEqual([]);
  });
}
