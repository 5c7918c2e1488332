import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished, vi } from 'vitest';
import { readProject } from '../../../src/index.ts';
import { launchChromium } from '../chromium.ts';
import { PATIENCE } from '../patience.ts';
import { buildSite, serveSite } from '../site.ts';
import { visitStudio } from '../studio-page.ts';

// One of these tests may take a minute on two cores, and each of its waits has a limit of its own.
vi.setConfig({ testTimeout: 4 * PATIENCE });

const folder = mkdtempSync(join(tmpdir(), 'hewn-'));
const built = join(folder, 'site');
await buildSite(built);
const browser = await launchChromium();
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Opens the studio, or the page at `path`, from a server that sends `headers`. */
export async function visit(query: string, options = {}) {
  const { through = browser, path = '', headers, ...tab } = options;
  const site = await serveSite(built, headers);
  onTestFinished(site.close);
  const studio = await visitStudio(through, `${site.url}${path}?${query}`, folder, {
    draft: true,
    ...tab,
  });
  onTestFinished(async () => {
    await studio.close();
    expect(studio.errors).toEqual([]);
  });
  // Its first project is open.
  if (!path) await studio.page.waitForSelector('.status');
  return studio;
}

export const problemIn = (zip: string) => readProject(readFileSync(zip), zip).problem;
export const recordOf = async (studio) =>
  JSON.parse(readFileSync(await studio.download('Record'), 'utf8'));

export async function seriousFaults({ page }) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
