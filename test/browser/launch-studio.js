import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

/** Node 20 cannot import TypeScript by itself. @type {(name: string) => Promise<any>} */
const load = async (name) =>
  (await runnerImport(fileURLToPath(new URL(name, import.meta.url)))).module;

/**
 * For scripts: builds and serves the studio, and lets `job` visit it in Chromium with a query.
 * @type {(job: (visit: (query: string) => Promise<any>) => Promise<void>) => Promise<void>}
 */
export async function withStudio(job) {
  const folder = mkdtempSync(join(tmpdir(), 'hewn-studio-'));
  const { visitStudio } = await load('studio-page.ts');
  const { buildSite, serveSite } = await load('site.ts');
  await buildSite(join(folder, 'site'));
  const site = await serveSite(join(folder, 'site'));
  const browser = await (await load('chromium.ts')).launchChromium();
  try {
    await job((query) => visitStudio(browser, site.url + query, folder));
  } finally {
    await browser.close();
    await site.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
