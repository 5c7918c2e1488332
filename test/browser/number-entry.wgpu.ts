import { onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { launchFirefox } from './firefox.ts';
import { checkNumberEntry } from './number-entry.ts';
import { PATIENCE } from './patience.ts';
import { buildSite, serveSite } from './site.ts';

test('a German Firefox reads numbers as they are meant', async () => {
  const folder = temporaryFolder();
  await buildSite(folder);
  const site = await serveSite(folder);
  onTestFinished(site.close);
  const browser = await launchFirefox({ webGpu: false, language: 'de-DE' });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  await page.goto(`${site.url}?backend=cpu&example=fishing`);
  await checkNumberEntry(page, 'de-DE');
});
