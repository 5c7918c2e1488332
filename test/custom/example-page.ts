import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';
import { temporaryFolder } from '../node/temporary-folder.ts';

/** Runs a TypeScript block of a page of the docs, and gives the values that it names. */
export async function runExample(page: string, names: string, index = 0) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const [, code] = [...text.matchAll(/^```ts\r?\n(.*?)^```/gms)][index];
  const api = JSON.stringify(fileURLToPath(new URL('../../src/index.ts', import.meta.url)));
  const module = `${code.replaceAll("'hewn'", () => api)}\nexport { ${names} };`;
  const log = vi.spyOn(console, 'log').mockReturnValue();
  const path = join(temporaryFolder({ 'example.ts': module }), 'example.ts');
  return import(/* @vite-ignore */ path).finally(() => log.mockRestore());
}
