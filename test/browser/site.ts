import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

const root = fileURLToPath(new URL('../../demo', import.meta.url));

/** Builds the studio into `outDir`, and serves it as a plain static host would, under a deep path. */
export async function serveSite(
  outDir: string,
): Promise<{ url: string; close: () => Promise<void> }> {
  const config = { root, logLevel: 'error', build: { outDir } } as const;
  await build(config);
  const server = await preview({
    ...config,
    base: '/some/deep/path/',
    appType: 'mpa',
    preview: { host: '127.0.0.1', port: 0, headers: {} },
  });
  return { url: server.resolvedUrls?.local[0] ?? '', close: () => server.close() };
}
