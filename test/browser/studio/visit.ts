import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { readProject } from '../../../src/index.ts';
import { launchChromium } from '../chromium.ts';
import { serveSite } from '../site.ts';
import { visitStudio } from '../studio-page.ts';

const folder = mkdtempSync(join(tmpdir(), 'hewn-'));
const site = await serveSite(join(folder, 'site'));
const browser = await launchChromium();
afterAll(async () => {
  await browser.close();
  await site.close();
  rmSync(folder, { recursive: true });
});

export async function visit(query: string, { through = browser, path = '' } = {}) {
  const studio = await visitStudio(through, `${site.url}${path}?${query}`, folder);
  onTestFinished(async () => {
    await studio.close();
    expect(studio.errors).toEqual([]);
  });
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
