import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';
import { temporaryFolder } from '../node/temporary-folder.ts';

/** Runs the TypeScript block of a page of the docs, and gives the values that it names. */
export async function runExample(page: string, names: string) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const [, code] = /^```ts\r?\n(.*?)^```/ms.exec(text);
  const api = JSON.stringify(fileURLToPath(new URL('../../src/index.ts', import.meta.url)));
  const module = `${code.replaceAll("'hewn'", () => api)}\nexport { ${names} };`;
  const log = vi.spyOn(console, 'log').mockReturnValue();
  const path = join(temporaryFolder({ 'example.ts': module }), 'example.ts');
  return import(/* @vite-ignore */ path).finally(() => log.mockRestore());
}
