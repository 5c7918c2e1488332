import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { createServer, type ViteDevServer } from 'vite';
import { HewnError } from '../../src/errors.ts';
import { launchChromium } from '../../test/browser/chromium.ts';
import type { Report } from '../report/report.ts';
import type { Settings } from '../settings.ts';
import { describeProcessor, programFor, requestOf } from './options.ts';
import { printEnvironment, printSection, save } from './output.ts';

/** The CPU back end has threads only on an isolated page. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

async function serve(root: string): Promise<ViteDevServer> {
  const server = await createServer({
    root,
    logLevel: 'error',
    cacheDir: join(root, 'node_modules', '.cache', 'hewn', 'bench'),
    optimizeDeps: { entries: ['bench/index.html', 'bench/page/worker.ts'] },
    server: { host: '127.0.0.1', watch: null, hmr: false, headers: ISOLATION },
  });
  return server.listen();
}

/** Fills in the form, runs it, and takes the file that the page offers. */
async function drive(page: Page, settings: Settings): Promise<Report> {
  await page.waitForSelector('#run:enabled');
  await page.select('[name=backend]', settings.backend);
  await page.$$eval(
    'input',
    (inputs, { sections, repeats, quick, large }) => {
      const ticked = [...sections, quick && 'quick', large && 'large'];
      for (const input of inputs) {
        if (input.type === 'checkbox') input.checked = ticked.includes(input.value);
        else input.valueAsNumber = repeats;
      }
    },
    settings,
  );
  await page.click('#run');
  // One long wait would run into the protocol's own timeout.
  while (await page.$('#run:disabled')) await new Promise((resolve) => setTimeout(resolve, 1000));
  const failure = await page.$eval('#failure', (element) => element.textContent);
  if (failure) throw new HewnError('device', failure);
  return page.$eval('a#save', async ({ href }) => (await fetch(href)).json() as Promise<Report>);
}

export async function main(args: string[], root: string): Promise<void> {
  const program = programFor('bench:browser', 'webgpu')
    .option('--serve', 'only serve the page, to open in a browser of your own')
    .parse(args, { from: 'user' });
  const request = requestOf(program);
  const server = await serve(root);
  const url = new URL('bench/', server.resolvedUrls?.local[0]).href;
  if (program.opts().serve) return console.log(`Open ${url}`);

  const browser = await launchChromium().catch(async (error: unknown) => {
    await server.close();
    throw error;
  });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1200, height: 800 });
    await page.goto(url);
    const saved = await drive(page, request.settings);
    const machine = `${describeProcessor()}, ${await browser.version()}`;
    const environment = { ...saved.environment, machine, command: request.command };
    const report = { ...saved, environment };
    printEnvironment(report);
    report.sections.forEach(printSection);
    save(report, request, root);
    await page.screenshot({ path: join(request.out, 'page.png'), fullPage: true });
    console.log(`The report is in ${request.out}.`);
  } finally {
    await browser.close();
    await server.close();
  }
}
