import { expect, test } from 'vitest';
import { seriousFaults, visit } from './visit.ts';

test('axe finds no serious fault in either theme', async () => {
  const studio = await visit('backend=cpu&example=bracket&resolution=24');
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
    for (const value of ['light', 'dark']) {
      await studio.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
      await studio.page.waitForSelector(`[data-theme=${value}]`);
      expect(await seriousFaults(studio), value).toEqual([]);
    }
  }
});
