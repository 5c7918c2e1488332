import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { crashWorkers, hastenClocks, loseDevice } from '../browser/mishaps.ts';
import { PATIENTLY } from '../browser/patience.ts';
import { cantilever } from '../support/problems.ts';
import { census, installProbes } from './probes.ts';

/** Stiff enough to raise no warning of its displacement. */
const SMALL = cantilever([24, 12], { material: { youngsModulus: 1000, poissonRatio: 0.3 } });
const LARGER = cantilever([60, 30]);

/** How many pixels have the colour of the design. */
async function shapePixels(element, colour = [0x5b, 0x84, 0xb1]) {
  const { data, channels } = decode(await element.screenshot());
  const isShape = (i) => colour.every((value, k) => Math.abs(data[i + k] - value) < 3);
  return data.filter((_, i) => i % channels === 0 && isShape(i)).length;
}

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

  test('never gives out an old design, whichever way it gets a new problem', async () => {
    const { page, errors } = await open(installProbes, {
      'plate.obj': 'v 0 0 0\nv 24 0 0\nv 24 12 0\nv 0 12 0\nf 1 2 3 4',
      'plate.json': JSON.stringify({
        ...SMALL,
        domain: { mesh: 'plate.obj' },
        volumeFraction: 0.7,
      }),
    });
    const element = await page.evaluateHandle(() => mount({ backend: 'cpu' }));
    const seen = await element.evaluate(async (element, problem) => {
      const reactive = (value) =>
        typeof value === 'object'
          ? new Proxy(value, { get: (own, key) => reactive(own[key]) })
          : value;
      const given = reactive(problem);
      const seen = [];
      for (const change of [
        () => ((element.problem = given), (element.autostart = true)),
        () => ((problem.volumeFraction = 0.6), (element.problem = given)),
        () => (element.src = 'plate.json'),
      ]) {
        change();
        const stale = element.result ?? (await element.files().catch(() => undefined));
        seen.push([stale ?? null, (await next(element, 'done')).record.volumeFraction]);
      }
      const report = await (await element.files()).get('report.html').text();
      return [...seen, report.includes('<svg')];
    }, SMALL);
    expect(seen).toEqual([
      ...[0.4, 0.6, 0.7].map((share) => [null, expect.closeTo(share, 1)]),
      true,
    ]);

    expect(await shapePixels(element)).toBeGreaterThan(1000);
    await element.evaluate((e, problem) => ((e.autostart = false), (e.problem = problem)), SMALL);
    await expect.poll(() => shapePixels(element), PATIENTLY).toBe(0);
    expect(errors).toEqual([]);
  });

  test('gives up on a silent server, tries a failed script and src again, and restarts', async () => {
    const { page } = await open(installProbes, { 'beam.json': JSON.stringify(LARGER) });
    let trouble;
    await page.setRequestInterception(true);
    page.on('request', (request) => {
      if (trouble === 'script' && request.url().includes('/chunks/')) return request.abort();
      if (trouble !== 'silence' || !request.url().endsWith('beam.json')) return request.continue();
    });
    trouble = 'script';
    const element = await page.evaluateHandle(() => mount({ backend: 'cpu' }));
    const failure = () =>
      element.evaluate((e) => ((e.src = 'beam.json'), next(e, 'error').then(String)));
    expect(await failure()).toMatch(/A script of the element could not be loaded/);
    trouble = undefined;
    const status = await element.evaluate(async (element) => {
      element.start();
      await next(element, 'progress');
      element.stop();
      element.start();
      return (await next(element, 'done')).record.status;
    });
    expect(status).not.toBe('interrupted');

    trouble = 'silence';
    await element.evaluate((e) => ((e.timeout = 0.05), e.removeAttribute('src')));
    expect(await failure()).toMatch(/beam.json: .+ nothing for 0.05 s$/);
    trouble = undefined;
    await element.evaluate((e) => ((e.timeout = 100), (e.src = 'beam.json')));
    await expect.poll(() => element.evaluate((e) => e.state), PATIENTLY).toBe('idle');
  });

  test('fits a narrow card of a page that scrolls, hides and moves it', async () => {
    const { page, errors } = await open(installProbes);
    const limits = { displacement: [{ region: SMALL.loads[0].region, max: 1e6 }] };
    const problem = { ...SMALL, volumeFraction: undefined, limits, units: { length: 'm' } };
    const element = await page.evaluateHandle((problem) => {
      document.body.style.height = '3000px';
      Object.assign(document.querySelector('main').style, { width: '260px', height: '420px' });
      return mount({ controls: '', backend: 'cpu' }, problem);
    }, problem);
    const { fired, warnings, isCut } = await element.evaluate(async (element) => {
      const fired = [];
      element.addEventListener('warning', ({ detail }) => fired.push(detail));
      element.start();
      const { warnings } = await next(element, 'done');
      const status = element.shadowRoot.querySelector('[part=status]');
      return { fired, warnings, isCut: status.scrollWidth > status.clientWidth };
    });
    expect(warnings.join()).toMatch(/youngsModulus/);
    expect([fired.sort(), isCut]).toEqual([warnings.sort(), false]);

    await element.evaluate(async (element) => {
      const frames = async () => [
        await new Promise(requestAnimationFrame),
        await new Promise(requestAnimationFrame),
      ];
      element.hidden = true;
      await frames();
      element.style.setProperty('--hewn-shape', 'red');
      await frames();
      element.hidden = false;
      element.parentElement.append(element);
    });
    await expect.poll(() => shapePixels(element, [255, 0, 0]), PATIENTLY).toBeGreaterThan(100);
    const framed = await shapePixels(element, [255, 0, 0]);
    await page.mouse.move(130, 120);
    await page.keyboard.down('Control');
    await page.mouse.wheel({ deltaY: -300 });
    await page.keyboard.up('Control');
    await expect.poll(() => shapePixels(element, [255, 0, 0]), PATIENTLY).not.toBe(framed);
    await element.evaluate((e) =>
      e.shadowRoot.querySelector('[part~=reset]:not([hidden])').click(),
    );
    await expect.poll(() => shapePixels(element, [255, 0, 0]), PATIENTLY).toBe(framed);

    await page.mouse.wheel({ deltaY: 40 });
    await page.waitForFunction(() => scrollY > 0);
    const touch = await element.evaluate(
      (e) => e.shadowRoot.querySelector('[role=img]').style.touchAction,
    );
    expect([touch, errors]).toEqual(['pan-y', []]);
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
    await expect.poll(() => shapePixels(element, [255, 0, 0]), PATIENTLY).toBeGreaterThan(5000);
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
