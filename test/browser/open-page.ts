import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { onTestFinished } from 'vitest';
import { simdPlugin } from '../../src/checkout/simd-plugin.js';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { launchChromium } from './chromium.ts';
import { PATIENCE } from './patience.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Serves the checkout on loopback and opens one of its HTML files, until the test ends. */
export async function openPage(path: string, headers = {}, launch = launchChromium) {
  const server = await createServer({
    root: ROOT,
    configFile: false,
    plugins: [simdPlugin()],
    logLevel: 'error',
    cacheDir: join(temporaryFolder(), 'node_modules'),
    optimizeDeps: { entries: [path.split('?')[0]] },
    server: { host: '127.0.0.1', port: 0, watch: null, hmr: false, headers },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const browser = await launch();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('console', (message) => {
    // Chromium logs WebGPU's validation errors as warnings.
    if (['error', 'warn'].includes(message.type())) errors.push(message.text());
  });
  await page.goto(new URL(path, server.resolvedUrls?.local[0]).href);
  return { page, errors };
}
