import axe from 'axe-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { toReport } from '../../../src/export/report/report.ts';
import { figure } from '../../../src/export/report/words.ts';
import { percent } from '../../../src/text.ts';
import { launchChromium } from '../../browser/chromium.ts';
import { cantilever, heatSink, inverter, sourceControl } from '../../support/problems.ts';
import { bar, box, optimized, solid, withRecord } from './subjects.ts';

let browser, page, stretched, onCells;
beforeAll(async () => {
  browser = await launchChromium({ webGpu: false });
  page = await browser.newPage();
  await page.setViewport({ width: 340, height: 700 });
  stretched = await solid(bar);
  onCells = await solid(bar, { verify: false });
});
afterAll(() => browser?.close());

/** The text of each element that matches, as the browser has it. */
function read(selector) {
  return page.$$eval(selector, (all) =>
    all.map((each) => each.innerText.replace(/\s+/g, ' ').trim()),
  );
}

/** Shows a report on a phone, where nothing may stick out, and gives its text. */
async function show(subject) {
  await page.goto('about:blank');
  await page.setContent(toReport(subject));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  const markup = (await page.content()).replace(/base64,[^"]*/g, '');
  expect(markup).not.toMatch(/NaN|undefined|Infinity|\[object/);
  return (await read('body'))[0];
}

test('on cells, a bar in tension has the figures of its closed form', async () => {
  const text = await show(onCells);
  expect(await read('.tiles div')).toEqual([
    'Mass saved 0.0% 0.0032 kg, from 0.0032 kg solid, per mm of thickness',
    'Least safety factor 2.5 against yield',
    'Largest displacement 0.02 mm',
    'Peak von Mises stress 100 MPa',
  ]);
  const rows = await read('.sums tbody tr');
  expect(rows.slice(0, 2)).toEqual(['Support 1 −1,000 0', 'Loads 1,000 0']);
  expect(rows.slice(3, 5)).toEqual(['Support 1 5,000', 'Loads −5,000']);
  expect(text).toContain('density 8,000 kg/m³');
  expect(text).toContain('force (1000, 0) N edge from (40, 0) to (40, 10)');
  expect(text).toContain('plane stress');
  expect(text).toMatch(/was interrupted.*no trial step.*not certified.*not known/);
});

test("a verified part has its shape's figures, the same in the tiles, the table and the legends", async () => {
  // The cells make it 10 deep.
  const [end, root] = [40, 0].map((x) => box([x, 0], [x, 9.2]));
  const subject = await solid({
    ...bar,
    thickness: 2,
    domain: box([0, 0], [40, 9.2]),
    supports: [{ region: root, fix: ['x', 'y'] }],
    loads: [{ region: end, force: [0, -100] }],
  });
  const { shape, cases } = subject.result.record;
  const [{ maxDisplacement, maxVonMises }] = shape.cases;
  const text = await show(subject);
  const tiles = await read('.tiles div');
  expect(tiles[0]).toBe('Mass saved 0.0% 0.005888 kg, from 0.005888 kg solid');
  expect(tiles.slice(2)).toEqual([
    `Largest displacement ${figure(maxDisplacement)} mm ± ${percent(shape.error.compliance)}`,
    `Peak von Mises stress ${figure(maxVonMises)} MPa ± ${percent(shape.error.stress)}`,
  ]);
  const peaks = [maxDisplacement, maxVonMises];
  expect((await read('.figures tbody td')).slice(0, 2)).toEqual(peaks.map((peak) => figure(peak)));
  expect(await read('.ticks span:last-child')).toEqual(peaks.map((peak) => figure(peak)));
  expect(text).not.toContain(figure(cases[0].maxDisplacement));
  expect(text).not.toContain(figure(cases[0].maxVonMises));
  expect(text).toContain(`Error in peak stress ± ${percent(shape.error.stress)}`);
  expect(text).toContain('2 mm thick');

  await show({ ...subject, result: { ...subject.result, surface: undefined } });
  expect([await read('.tiles div'), await read('.ticks')]).toEqual([tiles, []]);
});

test('a result without a shape has no verdict on its limits, and says what its figures are of', async () => {
  const limits = [{ limit: 'limits.vonMises', case: 'default', value: 100, max: 125, met: true }];
  const text = await show({ ...withRecord(onCells, { limits }), problem: undefined });
  expect(text).toContain('The shape was not verified, and all figures are of the cells.');
  expect(text).not.toMatch(/meets every limit|125/);
});

test('a shape that does not carry its loads has no figures, and meets no limit', async () => {
  const limited = { ...bar, volumeFraction: undefined, limits: { vonMises: 125 } };
  const design = Uint8Array.from({ length: 20 * 5 }, (_, cell) => Number(cell % 20 < 12));
  const text = await show(await solid(limited, { design }));
  expect(await read('.verdict.bad strong')).toEqual(['The shape does not carry its loads.']);
  expect(text).toContain('not met');
  expect(text).not.toContain('Peak von Mises');
});

test('reactions that miss the loads show what is left', async () => {
  const reactions = [{ force: [-900, 30], moment: [5000] }];
  await show(withRecord(onCells, { cases: [{ ...onCells.result.record.cases[0], reactions }] }));
  expect((await read('.sums tbody tr'))[2]).toBe('Out of balance 100 30');
});

test('the verdict is good only if every limit is met and nothing yields', async () => {
  const check = { limit: 'limits.vonMises', case: 'default', value: 100, max: 125, met: true };
  const broken = { ...check, limit: 'limits.displacement[0]', value: 0.02, max: 0.01, met: false };
  await show(withRecord(stretched, { limits: [check] }));
  expect(await read('.verdict.good strong')).toEqual(['The design meets every limit.']);

  const text = await show(withRecord(stretched, { limits: [check, broken] }));
  expect(await read('.verdict.bad strong')).toEqual([expect.stringContaining('1 of 2 checks')]);
  expect((await read('.verdict'))[0]).toContain(
    'Mean displacement (limit 1) governs: 0.02 mm, where 0.01 mm is allowed. Fatigue',
  );
  expect(text).toMatch(/Largest displacement 0.020\d* mm ± \S+ limits are on a mean/);
  expect(text).toContain('100 MPa 125 MPa met 80.0% used');
  expect(text).toContain('0.02 mm 0.01 mm not met 200.0% used');

  const weak = await solid({ ...bar, material: { ...bar.material, yieldStrength: 80 } });
  await show(withRecord(weak, { limits: [check] }));
  expect(await read('.verdict.bad strong')).toEqual([expect.stringContaining('above the yield')]);

  await show({ ...stretched, problem: { ...bar, limits: { vonMises: 125 } } });
  expect(await read('.verdict.bad strong')).toEqual(['The limits were not checked.']);
});

test('a search for least mass shows what it tried, and claims no optimum', async () => {
  const limits = [{ limit: 'limits.vonMises', case: 'default', value: 99, max: 100, met: true }];
  const sizing = [1.2, 0.8, 0.99].map((ratio) => ({ ratio, volumeFraction: 0.3 / ratio }));
  const problem = { ...bar, volumeFraction: undefined, limits: { vonMises: 100 } };
  const tried = withRecord(stretched, { limits, sizing, status: 'stationary' });
  const text = await show({ ...tried, problem });
  const dots = await page.$$eval('.dot', (all) => all.map((dot) => dot.matches('.hollow')));
  expect(dots).toEqual([true, false, false]);
  expect(text).toContain('Nothing proves that it is the lightest');
});

test('without findings or the problem, the peaks come from the fields', async () => {
  const absent = { cases: undefined, mass: undefined, solidMass: undefined, units: undefined };
  const { result, shape } = withRecord(onCells, absent);
  const text = await show({ result, shape });
  expect(await read('.tiles b')).toEqual(['0.0%', '0.02', '100']);
  expect(text).toMatch(/Volume saved.*problem was not at hand.*The peak is of all cells/);
});

test.each([
  [
    'elasticity in 3D',
    cantilever([8, 6, 6], { volumeFraction: 0.8 }),
    ['Displacement', 'Von Mises stress'],
  ],
  ['heat', heatSink([16, 16]), ['Temperature in the design', 'Temperature over the domain']],
  ['a mechanism', inverter([16, 8]), ['Displacement', 'Von Mises stress']],
  [
    'source control in 3D',
    sourceControl(3, 8),
    ['State on a cut through its peak', 'Target on a cut through its peak'],
  ],
])('a run of %s has its pictures and its certificate', async (_, problem, titles) => {
  const subject = await optimized(problem);
  const text = await show(subject);
  expect(await read(':has(> .plate) figcaption b')).toEqual([
    'The design',
    'The set-up',
    ...titles,
  ]);
  const widths = await page.$$eval('image', (images) =>
    Promise.all(
      images.map(async ({ href }) => {
        const image = Object.assign(new Image(), { src: href.baseVal });
        return image.decode().then(() => image.width);
      }),
    ),
  );
  expect(new Set(widths)).toEqual(new Set([960]));

  const { status, history } = subject.result.record;
  expect(text).toContain(`Status ${status}`);
  expect(text.includes('not certified')).toBe(status !== 'stationary');
  const descents = new Set(history.map(({ phase, level }) => `${phase} ${level}`));
  expect(await read('.panels figure')).toHaveLength(descents.size);
});

test('users’ text stays text', async () => {
  const hostile = (what) =>
    `${what}</title></svg>"'><script>document.title=1</script><img src=x onerror=alert(1)>&amp;<!--${'w'.repeat(90)}`;
  const withNames = async (name) => {
    const region = box([-8, 40], [8, 48]);
    const subject = await solid({
      ...bar,
      name: name('name'),
      domain: { mesh: `${name('file')}.stl` },
      resolution: 40,
      supports: [{ region: { sphere: { center: [0, 174], radius: 15 } }, fix: ['x', 'y'] }],
      loads: ['a', 'b'].map((each) => ({ region, force: [0, -1], case: name(each) })),
      caseWeights: { [name('a')]: 2 },
    });
    subject.result.warnings = [name('warning')];
    const limits = [{ limit: 'limits.vonMises', case: name('b'), value: 1, max: 2, met: true }];
    const text = await show(withRecord(subject, { limits, backend: { adapter: name('adapter') } }));
    const elements = await page.$$eval('*', (all) =>
      all.map((each) => [each.tagName, ...each.getAttributeNames()].join()),
    );
    return { text, elements };
  };
  const plain = await withNames((what) => what);
  const { text, elements } = await withNames(hostile);
  expect(elements).toEqual(plain.elements);
  expect(await page.title()).toBe(hostile('name'));
  for (const what of ['name', 'file', 'a', 'b', 'warning', 'adapter']) {
    expect(text).toContain(hostile(what));
  }
});

test('the page refers to nothing outside itself, and its policy stops a script', async () => {
  const source = toReport(stretched);
  expect(source).not.toMatch(/<script|<link|url\(|@import|(src|href)="(?!data:)/);
  await page.goto('about:blank');
  await page.setContent(
    source.replace('</main>', '<script>document.title = "ran"</script></main>'),
  );
  expect(await page.title()).toBe('Optimized design');
  expect(toReport(withRecord(stretched, { seconds: 99 }))).toBe(source);
});

test('axe finds no fault', async () => {
  await show(stretched);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  expect(violations.map(({ id }) => id)).toEqual([]);
});

test('of many cases all are listed, and the broken and the most stressed are pictured', async () => {
  const loads = Array.from({ length: 30 }, (_, k) => ({
    ...bar.loads[0],
    force: [10 * (k + 1), 0],
    case: `c${k + 1}`,
  }));
  const limits = [{ limit: 'limits.displacement[0]', case: 'c2', value: 2, max: 1, met: false }];
  const text = await show(withRecord(await solid({ ...bar, loads }), { limits }));
  expect(await read('.case h3')).toHaveLength(30);
  const pictured = [2, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30];
  expect(await read('.case:has(.plate) h3')).toEqual(pictured.map((k) => `Case ${k}: c${k}`));
  expect(text).toMatch(/Peak von Mises stress (30|29.9)\S* MPa ± \S+ in case “c30”/);
});
