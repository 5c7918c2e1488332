import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { optimize, readMesh, readProject, writeProject } from '../../src/index.ts';
import { hewn, ROOT } from '../cli/hewn.ts';
import { boundsOf, expectClosedManifold, readStl } from '../export/mesh-checks.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { binaryStl, box } from '../problem/fixtures.ts';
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

async function seriousFaults({ page }) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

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

test('the lightest part is set up by clicks, and its downloads are those of the run', async () => {
  const files = temporaryFolder({ 'plate.stl': binaryStl(boredPlate()) });
  const studio = await visit('backend=cpu&example=fishing');
  await studio.open(join(files, 'plate.stl'));
  await studio.until('.blocker', /Add a support/);
  await studio.enter('Resolution', 25);
  await studio.choose('Made of', 'Steel');
  await studio.press('Add load');
  await studio.choose('Kind', 'Bearing');
  await studio.clickStage(0.5, 0.46);
  await studio.until('.member', /Cylinder/);
  await studio.settle();
  await studio.press('Lightest');
  await studio.settle();
  await studio.press('Add displacement limit');
  await studio.clickStage(0.5, 0.46);
  await studio.until('.member', /Cylinder/);
  await studio.settle();
  await studio.enter('Moves at most', 1e-5);
  await studio.press('Add support');
  await studio.press('Side');
  await studio.clickStage(0.5, 0.5);
  await studio.until('[data-path="loads[0]"]', /along the bore's axis/);
  await studio.press('Load 1');
  await studio.press('−y');
  await studio.settle();
  await studio.choose('Stress', 'Safety factor');
  await studio.press('Add rule');
  await studio.choose('Extrude along', 'z');

  // Only a solve shows that even the solid part moves more.
  await studio.press('Optimize');
  await studio.until('[data-path="limits.displacement[0]"]', /solid/);
  await studio.press('Limit 1');
  await studio.enter('Moves at most', 0.012);
  await studio.press('Optimize');
  await studio.finish();
  const { mass, solidMass, limits, cases } = await recordOf(studio);
  expect(mass).toBeLessThan(0.8 * solidMass);
  expect(limits.map(({ max, met }) => [max, met])).toEqual([
    [0.012, true],
    [235 / 2, true],
  ]);
  const shown = (value: number) => Number(value.toPrecision(3));
  expect(await studio.text('.figures')).toContain(`Mass${shown(1000 * mass)} g`);
  expect(await studio.text('.verdicts .met')).toBe(`Limit 1${shown(limits[0].value)} ≤ 0.012 mm`);
  const { maxDisplacement, maxVonMises, safetyFactor } = cases[0];
  expect(await studio.text('.table tbody')).toBe(
    `default${[maxDisplacement, maxVonMises, safetyFactor].map(shown).join('')}`,
  );
  expect(await studio.text('.fold tbody')).toBe('Support 101,0000');
  expect(await seriousFaults(studio)).toEqual([]);

  await studio.press('Set-up');
  await studio.choose('Made of', 'PLA');
  await studio.enter('Resolution', 20);
  await studio.page.reload();
  await studio.until('.warning', /has changed since this run/);
  const [inp, report] = [await studio.download('CalculiX'), await studio.download('Report')];
  expect(readFileSync(inp, 'utf8')).toMatch(/\*ELASTIC\s+210000/);
  expect(readFileSync(report, 'utf8')).toContain('S235');
  for (const entry of ['Shape', 'slicer']) {
    const path = await studio.download(entry);
    const points = await readMesh(readFileSync(path), path);
    const radii = Array.from({ length: points.length / 3 }, (_, i) =>
      Math.hypot(points[3 * i] - 250, points[3 * i + 1] - 100),
    );
    // At cells of 4 mm, only the input's own bore is this true.
    expect(Math.min(...radii), entry).toBeGreaterThan(13.9);
    expect(radii.filter((radius) => radius < 14.01).length, entry).toBeGreaterThan(100);
  }
});

const oldBeam = {
  physics: 'elasticity',
  name: 'Old beam',
  domain: box([0, 0], [160, 80]),
  resolution: 32,
  material: { youngsModulus: 10150000, poissonRatio: 0.33 },
  supports: [{ region: box([0, 0], [0, 80]), fix: ['x', 'y'] }],
  loads: [{ region: box([160, 30], [160, 50]), force: [0, -100] }],
  volumeFraction: 0.5,
};
const oldMetadata = { units: 'in', material: 'Aluminium' };

test('an autosave from before problems had units opens with its result, and means the same', async () => {
  const result = await optimize(oldBeam, { backend: 'cpu' });
  delete result.record.cases;
  const studio = await visit('backend=cpu&example=fishing');
  await studio.finish();
  await studio.page.evaluate(
    async (problem, metadata, { record, design }) => {
      const project = { problem, files: new Map(), metadata };
      const result = { record, design: Uint8Array.from(design), fields: [], warnings: [] };
      const opening = indexedDB.open('keyval-store');
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const store = opening.result.transaction('keyval', 'readwrite').objectStore('keyval');
      store.put(project, 'hewn-project-1');
      store.put({ of: project, state: 'ended', steps: [], frames: [], result }, 'hewn-session-1');
      await new Promise((resolve) => (store.transaction.oncomplete = resolve));
    },
    oldBeam,
    oldMetadata,
    { record: result.record, design: [...result.design] },
  );
  await studio.page.reload();
  await studio.until('.figures', /lbf·in/);
  expect(await studio.page.$('.note.warning')).toBeNull();
  expect(readFileSync(await studio.download('Report'), 'utf8')).toContain('Old beam');
  await studio.press('Optimize');
  await studio.until('.table', /psi/);
  expect((await recordOf(studio)).objective / result.record.objective).toBeCloseTo(1, 5);
});

test('a project from before then takes each kind of load, weights and rules', async () => {
  const zip = writeProject({ problem: oldBeam, files: new Map(), metadata: oldMetadata });
  const studio = await visit('backend=cpu&example=fishing');
  await studio.open(join(temporaryFolder({ 'old.zip': zip }), 'old.zip'));
  await studio.until('.force', /^100 lbf/);
  await studio.press('Load 1');
  await studio.choose('Kind', 'Torque');
  await studio.press('Add load');
  await studio.choose('Kind', 'Gravity');
  await studio.enter('Load case', 'own weight');
  await studio.press('Add load');
  await studio.choose('Kind', 'Pressure');
  await studio.press('Add a rectangle');
  await studio.settle();
  await studio.enter('High corner y', 80);
  await studio.enter('Low corner y', 70);
  await studio.press('Surface');
  await studio.enter('Pressure', 3);
  await studio.enter('Load case', 'snow');
  await studio.page.click('summary::-p-text(Weights)');
  await studio.enter('snow', 4);
  await studio.press('Add rule');
  await studio.choose('Draw towards', '+y');
  await studio.page.click('[aria-label="Symmetric along"] button:nth-child(2)');
  await studio.until('[data-path=drawDirection]', /contradicts symmetry/);
  expect(await seriousFaults(studio)).toEqual([]);
  await studio.choose('Draw towards', 'None');
  await studio.press('Optimize');
  await studio.finish();

  const [torque, gravity, snow] = (await recordOf(studio)).cases;
  expect(torque.load.moment[0]).toBeCloseTo(1000);
  // Half of 160 × 80 × 1 in of aluminium, at 0.09754 lb/in³.
  expect(gravity.load.force[1] / (-6400 * 0.09754)).toBeCloseTo(1, 1);
  // The rectangle covers six cells of 5 in.
  expect([snow.weight, snow.load.force[1]]).toEqual([4, -3 * 30]);
  expect(problemIn(await studio.download('Project'))).toMatchObject({
    units: { length: 'in', force: 'lbf' },
    material: { name: 'aluminium', youngsModulus: 10150000 },
    loads: [{}, { gravity: '-y' }, { region: { surface: { box: {} } } }],
    symmetry: ['y'],
  });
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
  for (const buttons of [
    ['Von Mises'],
    ['Set-up', 'Load 1', 'Cylinder'],
    ['Lightest', 'Add displacement limit', 'Add rule'],
    ['Add support', 'Download'],
    ['Gallery'],
  ]) {
    for (const name of buttons) {
      await studio.press(name);
      await studio.settle();
    }
    expect(await seriousFaults(studio)).toEqual([]);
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
