import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { box } from '../../problem/fixtures.ts';
import { BEAM, visitBeam } from './beam.ts';
import { recordOf, seriousFaults } from './visit.ts';

test('the view has the verified shape with the figures of the table, whole even on a phone', async () => {
  const loads = ['down', 'up'].map((name, i) => ({
    ...BEAM.loads[0],
    force: [50, 300 * i - 100],
    case: name,
  }));
  const studio = await visitBeam({
    ...BEAM,
    // The hole takes out a square of four cells, 6 across.
    keepVoid: { sphere: { center: [24, 12], radius: 2.3 } },
    keepSolid: [box([18, 6], [30, 18]), box([0, 0], [0.1, 0.1])],
    volumeFraction: 0.8,
    loads,
  });
  const { page } = studio;
  await studio.enter('Thickness', '0,5 cm');
  await studio.optimize();
  const { shape } = await recordOf(studio);
  const shown = (value) => String(Number(value.toPrecision(3)));
  expect(shape.volume / (5 * 48 * 24)).toBeCloseTo(0.8, 1);
  expect(await studio.text('.figures')).toContain(`Mass${shown(1000 * shape.mass)} g`);

  await studio.press('Von Mises');
  await studio.choose('Load case', 'up');
  const peak = shown(shape.cases[1].maxVonMises);
  const places = [
    '.ticks :last-child',
    '.table tr:last-child td:nth-child(3)',
    '.hot-spot',
    '.legend > span',
  ];
  expect(await Promise.all(places.map(studio.text))).toEqual([
    peak,
    peak,
    `Peak ${peak} MPa · up`,
    'Load case: up',
  ]);
  const { x, y, width, height } = await (await page.$('.stage')).boundingBox();
  const pixels = 0.7 * Math.min(width / 48, height / 24);
  const clip = { x: x + width / 2 - 5 * pixels, y: y + height / 2, width: 10 * pixels, height: 1 };
  await page.addStyleTag({ content: '.pin, .ring { visibility: hidden }' });
  const { data, channels } = decode(await page.screenshot({ clip }));
  const ground = data.filter((_, i) => i % channels === 2 && data[i] > 200 && data[i - 2] > 200);
  expect(ground.length / pixels).toBeCloseTo(4.6, 0);
  expect(await page.$eval('.pin.warning', ({ title }) => title)).toMatch(/^Keep /);

  await studio.press('Vibration 1');
  await studio.settle();
  expect(await studio.text('.legend figcaption')).toBe(
    `Vibration 1${Number(shown(shape.frequencies[0])).toLocaleString('en')} Hz`,
  );
  const picture = () => page.screenshot({ clip: { x, y, width, height }, encoding: 'base64' });
  const first = await picture();
  await expect.poll(picture).not.toBe(first);
  await studio.press('Von Mises');

  await page.setViewport({ width: 390, height: 800 });
  await studio.settle();
  await page.$eval('.panel-body', (body) => body.lastElementChild.scrollIntoView());
  const boxes = await page.$$eval('.stage, .force, .pin, .run-bar', (all) =>
    all.map((each) => each.getBoundingClientRect().toJSON()),
  );
  for (const { left, top, right, bottom } of boxes)
    expect(Math.min(left, top, 390 - right, 800 - bottom)).toBeGreaterThanOrEqual(0);
  const labels = boxes.slice(1).filter(({ height }) => height < 30);
  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(labels.filter((a) => labels.some((b) => a !== b && meet(a, b)))).toEqual([]);
  expect(await seriousFaults(studio)).toEqual([]);
});
