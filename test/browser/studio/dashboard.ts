import { expect, test } from 'vitest';
import { visit } from './visit.ts';

test('a slider of the dashboard optimizes each part again, from its last design', async () => {
  const { page } = await visit('', { path: 'dashboard/' });
  const recordsAt = async (volume) => {
    const records = await page.waitForFunction(
      (volume) => {
        const all = [...document.querySelectorAll('hewn-optimizer')].map((e) => e.result?.record);
        return all.every((record) => Math.abs(record?.volumeFraction - volume) < 0.01) && all;
      },
      { polling: 200 },
      volume,
    );
    return records.jsonValue();
  };
  const light = await recordsAt(0.35);
  await page.focus('#volume');
  await page.keyboard.press('ArrowRight');
  const heavy = await recordsAt(0.4);
  expect(heavy).toHaveLength(3);
  heavy.forEach(({ objective, relaxedSteps }, i) => {
    expect(objective).toBeLessThan(light[i].objective);
    expect(light[i].relaxedSteps).not.toHaveProperty('warm start');
    expect(relaxedSteps).toHaveProperty('warm start');
  });
  const cards = await page.$$eval('hewn-optimizer', (all) =>
    all.map(
      ({ shadowRoot }) => shadowRoot.querySelector('[part=status]').textContent.split(' · ')[0],
    ),
  );
  expect(cards).toEqual(
    heavy.map(({ shape }) => `Compliance ${Number(shape.objective.toPrecision(4))} N·mm`),
  );
  const plotted = await page.$eval('#trade-off [role=img]', ({ ariaLabel }) => ariaLabel);
  expect(plotted.match(/(?<=at 40%: )[^;]+/g).map((each) => `Compliance ${each}`)).toEqual(cards);

  // A listener to unload keeps the page out of the cache, as memory pressure does.
  await page.evaluate(() => addEventListener('unload', () => {}));
  await page.goto('about:blank');
  await page.goBack();
  const [slider, label, asked] = await page.evaluate(() => [
    document.querySelector('#volume').valueAsNumber,
    parseFloat(document.querySelector('output').value),
    100 * document.querySelector('hewn-optimizer').problem.volumeFraction,
  ]);
  expect([label, asked]).toEqual([slider, slider]);
});
