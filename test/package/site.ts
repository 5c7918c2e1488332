import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { PATIENCE } from '../browser/patience.ts';
import { samplesIn } from './install.ts';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Opens a page of a folder that is served as it is, under the policy that the docs give. */
export async function openSite(
  browser,
  folder: string,
  path: string,
  beforeLoad = () => {},
  allowsEval = false,
) {
  const strict = samplesIn('docs/embedding.md', 'text')[0].trim();
  const policy = allowsEval ? strict.replace('wasm-unsafe-eval', 'unsafe-eval') : strict;
  const server = createServer(async ({ url }, response) => {
    const file = join(folder, new URL(url, 'http://localhost').pathname);
    const body = await readFile(file).catch(() => undefined);
    response.writeHead(body || url === '/favicon.ico' ? 200 : 404, {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
      'Content-Security-Policy': policy,
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close().closeAllConnections();
  });
  page.setDefaultTimeout(PATIENCE);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.evaluateOnNewDocument(beforeLoad);
  await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
  return { page, errors };
}
