import { expect, test } from 'vitest';
import { openPage } from './open-page.ts';

test('the demo shows its progress, and the design so far when stopped', async () => {
  const { page, errors } = await openPage('demo/index.html?backend=webgpu');
  const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
  await page.waitForFunction(() => document.querySelector('#status').textContent !== 'Starting…');
  expect(await textOf('#status')).toMatch(/^Level 1 of \d.*compliance \d/);
  expect(await textOf('#adapter')).toMatch(/software adapter/);

  await page.click('#stop');
  await page.waitForFunction(() => !/^Level/.test(document.querySelector('#status').textContent));
  expect(await textOf('#status')).toMatch(/^Ended \(interrupted\)/);
  const aspect = await page.$eval('#shape', async (image) => {
    await image.decode();
    return image.width / image.height;
  });
  expect(aspect).toBeCloseTo(3, 1);
  expect(errors).toEqual([]);
});
