import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

const root = fileURLToPath(new URL('../../demo', import.meta.url));
const configFor = (outDir: string) => ({ root, logLevel: 'error', build: { outDir } }) as const;

export async function buildSite(outDir: string) {
  await build(configFor(outDir));
}

/** Serves a built studio as a plain static host would, under a deep path. */
export async function serveSite(outDir: string, headers = {}) {
  const server = await preview({
    ...configFor(outDir),
    base: '/some/deep/path/',
    appType: 'mpa',
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  return { url: server.resolvedUrls?.local[0] ?? '', close: () => server.close() };
}
