import { defineConfig } from 'vite';
import { manifoldPlugin } from '../src/checkout/manifold-plugin.js';
import { noticePlugins } from '../src/checkout/notices-plugin.js';
import { occtPlugin } from '../src/checkout/occt-plugin.js';
import { simdPlugin } from '../src/checkout/simd-plugin.js';

const notices = noticePlugins();

export default defineConfig({
  base: './',
  worker: {
    format: 'es',
    plugins: () => [simdPlugin(), manifoldPlugin(), occtPlugin('copied'), notices.collect()],
  },
  plugins: [simdPlugin(), manifoldPlugin(), occtPlugin('copied'), notices.write()],
  // The scan for dependencies does not enter workers, and one that is found late reloads the page.
  optimizeDeps: {
    entries: ['index.html', 'dashboard/index.html', '../src/worker/*worker.ts'],
    // Nor does it read this from tsconfig.json.
    rolldownOptions: { transform: { jsx: { importSource: 'preact' } } },
  },
  // An isolated page can share memory, so the CPU back end gets threads.
  server: {
    headers: {
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    },
  },
  build: {
    outDir: '../site',
    rolldownOptions: { input: ['index.html', 'dashboard/index.html'] },
    emptyOutDir: true,
    target: 'es2022',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
  },
});
