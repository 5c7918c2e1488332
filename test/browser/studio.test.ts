import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { readProject } from '../../src/index.ts';
import { hewn, ROOT } from '../cli/hewn.ts';
import { boundsOf, expectClosedManifold, readStl } from '../export/mesh-checks.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { binaryStl } from '../problem/fixtures.ts';
import { boredPlate } from '../worker/parts.ts';
import { launchChromium } from './chromium.ts';
import { serveSite } from './site.ts';
import { visitStudio } from './studio-page.ts';

const folder = mkdtempSync(join(tmpdir(), 'hewn-'));
const site = await serveSite(join(folder, 'site'));
let browser = await launchChromium();
afterAll(async () => {
  await browser.close();
  await site.close();
  rmSync(folder, { recursive: true });
});

async function visit(query: string) {
  const studio = await visitStudio(browser, `${site.url}?${query}`, folder);
  onTestFinished(async () => {
    await studio.close();
    expect(studio.errors).toEqual([]);
  });
  return studio;
}

const problemIn = (zip: string) => readProject(readFileSync(zip), zip).problem;
const recordOf = async (studio) =>
  JSON.parse(readFileSync(await studio.download('Record'), 'utf8'));

test('an STL is set up by clicks and run on WebGPU, and its project runs from the command line', async () => {
  const files = temporaryFolder({ 'plate.stl': binaryStl(boredPlate()) });
  const studio = await visit('backend=webgpu&example=fishing');
  await studio.open(join(files, 'plate.stl'));
  await studio.until('.blocker', /Add a support/);
  await studio.enter('Resolution', 25);
  await studio.enter('Material to use', 60);

  await studio.press('Add support');
  await studio.clickStage(0.5, 0.46);
  await studio.until('.member', /Cylinder/);
  await studio.press('Add load');
  await studio.press('Side');
  await studio.clickStage(0.5, 0.5);
  await studio.until('.member', /Face/);
  await studio.press('Optimize');
  await studio.finish();
  expect(await studio.text('.device')).toMatch(/^WebGPU on .+, a software adapter/);
  expect((await recordOf(studio)).backend.kind).toBe('webgpu');

  const stl = readFileSync(await studio.download('Shape'));
  const mesh = readStl(stl);
  expectClosedManifold(mesh);
  const { min, max } = boundsOf(mesh);
  // It reaches from around the bore to the loaded face, which is kept whole.
  expect([min.y, min.z, max.x, max.y, max.z]).toEqual([80, 30, 300, 120, 42]);
  expect(min.x).toBeGreaterThanOrEqual(200);
  expect(min.x).toBeLessThan(236);

  const zip = await studio.download('Project');
  expect(problemIn(zip)).toMatchObject({
    supports: [{ region: { cylinder: { radius: 19 } } }],
    loads: [{ region: { box: { min: [300, 80, 30], max: [300, 120, 42] } } }],
  });
  expect((await hewn(files, `run ${zip} --backend webgpu --out out`)).status).toBe(0);
  expect(readFileSync(await studio.download('Cells'))).toEqual(
    readFileSync(join(files, 'out/design.npy')),
  );

  await studio.press('Gallery');
  await studio.press('A 2D plate');
  await studio.until('.blocker', /Add a support/);
  await studio.open(zip);
  await studio.until('.card', /^Load 1\d+ cells/);
  expect(problemIn(await studio.download('Project'))).toEqual(problemIn(zip));
});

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

test('a run pauses, resumes, and stops with its design so far, which survives a reload', async () => {
  const studio = await visit('backend=webgpu&example=mbb&resolution=96');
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
  await studio.press('Resume');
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

test('in 2D the design adapts to a dragged load and a painted obstacle, and both are undone', async () => {
  const studio = await visit('backend=cpu&example=mbb&resolution=90');
  await studio.finish();
  const adapted = async () => {
    await studio.page.waitForFunction(() => window.runs > 0);
    await studio.finish();
    await studio.page.evaluate(() => (window.runs = 0));
    return recordOf(studio);
  };
  await studio.page.evaluate(() => {
    const status = document.querySelector('.status b');
    window.runs = 0;
    new MutationObserver(() => window.runs++).observe(status, {
      characterData: true,
      subtree: true,
    });
  });
  const before = await recordOf(studio);

  const { x, y } = await (await studio.page.$('.force')).clickablePoint();
  await studio.drag([x, y], [x + 300, y]);
  const moved = await adapted();
  expect(moved.history.map(({ phase }) => phase)).toContain('warm start');
  // A load nearer to the support bends the beam less.
  expect(moved.objective).toBeLessThan(0.9 * before.objective);

  await studio.press('Paint an obstacle');
  await studio.drag(await studio.spot(0.4, 0.66), await studio.spot(0.5, 0.66));
  expect((await adapted()).objective).toBeGreaterThan(moved.objective);

  await studio.press('Undo');
  const unpainted = problemIn(await studio.download('Project'));
  expect(unpainted.keepVoid).toBeUndefined();
  expect(unpainted.loads[0].region.box.min[0]).toBeGreaterThan(50);
  await studio.press('Undo');
  expect(problemIn(await studio.download('Project')).loads[0].region.box.min).toEqual([0, 80]);
});

test('a gizmo moves a shape, a fault shows at its field, and a bad file changes nothing', async () => {
  const studio = await visit('backend=cpu&example=fishing');
  await studio.press('Gallery');
  await studio.press('A 2D plate');
  await studio.press('Keep clear');
  await studio.press('Add a disc');
  await studio.settle();
  const [x, y] = await studio.spot(0.5, 0.5);
  await studio.drag([x + 50, y], [x + 150, y]);
  const { center } = problemIn(await studio.download('Project')).keepVoid.sphere;
  expect(center[0]).toBeGreaterThan(95);
  expect(center[1]).toBe(40);

  await studio.enter('Centre x', 900);
  expect(await studio.text('.card.open .notes')).toMatch(/^Selects nothing/);
  await studio.enter('Resolution', 0.5);
  expect(await studio.text('[data-path=resolution]')).toBe('Must be a whole number, not 0.5');

  const before = problemIn(await studio.download('Project'));
  const bad = {
    'a.stl': 'solid a\nfacet',
    'b.3mf': 'no',
    'c.zip': 'no',
    'd.json': { physics: 'heat', sinks: 1 },
    '<b>.step': '',
  };
  const files = temporaryFolder(bad);
  for (const name of Object.keys(bad)) {
    await studio.open(join(files, name));
    await studio.until('[role=alert]', new RegExp(`^${name}`));
  }
  expect(problemIn(await studio.download('Project'))).toEqual(before);
});

test.each(['light', 'dark'])('axe finds no serious fault in the %s theme', async (value) => {
  const studio = await visit('backend=cpu&example=bracket&resolution=24');
  await studio.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
  await studio.finish();
  await studio.page.evaluate(axe.source);
  for (const buttons of [
    ['Von Mises'],
    ['Set-up', 'Load 1', 'Cylinder'],
    ['Add support', 'Download'],
    ['Gallery'],
  ]) {
    for (const name of buttons) await studio.press(name);
    await studio.settle();
    const { violations } = await studio.page.evaluate(() => window.axe.run());
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
});

test('without WebGPU it runs on the CPU, and says why', async () => {
  await browser.close();
  browser = await launchChromium({ webGpu: false });
  const studio = await visit('example=hook');
  await studio.finish();
  expect(await studio.text('.status')).toMatch(/^Finished/);
  expect(await studio.text('.device')).toMatch(
    /^Runs on the CPU: (WebGPU found no adapter|this browser offers no WebGPU)/,
  );
  // Chromium's own remark on the missing adapter.
  expect(studio.errors.splice(0).filter((error) => !/adapter|WebGPU/i.test(error))).toEqual([]);
});
