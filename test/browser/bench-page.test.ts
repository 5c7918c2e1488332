import { expect, test } from 'vitest';
import { launchChromium } from './chromium.ts';
import { openPage } from './open-page.ts';

test('without an adapter the bench page offers the CPU, and it marks a report that was cut short', async () => {
  const { page } = await openPage('bench/index.html', {}, () => launchChromium({ webGpu: false }));
  await page.waitForSelector('#run:enabled');
  expect(await page.$eval('[name=backend]', ({ value }) => value)).toBe('cpu');
  const saved = await page.evaluate(async () => {
    const [run, stop, save, results] = ['run', 'stop', 'save', 'results'].map((id) =>
      document.getElementById(id),
    );
    run.click();
    await new Promise((resolve) =>
      new MutationObserver(resolve).observe(results, { childList: true }),
    );
    stop.click();
    return [save.download, (await (await fetch(save.href)).json()).missing, results.textContent];
  });
  expect(saved).toEqual([
    'report-partial.json',
    expect.arrayContaining(['capacity']),
    expect.stringMatching(/^This report is partial/),
  ]);
});
