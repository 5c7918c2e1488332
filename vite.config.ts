import { defineConfig } from 'vitest/config';
import { inlineWorker } from './src/checkout/inline-worker.js';
import { manifoldPlugin } from './src/checkout/manifold-plugin.js';
import { noticePlugins } from './src/checkout/notices-plugin.js';
import { occtPlugin } from './src/checkout/occt-plugin.js';
import { simdPlugin } from './src/checkout/simd-plugin.js';
import { suiteOf } from './test/support/suites.js';

const notices = noticePlugins();

export default defineConfig(({ command, mode }) => ({
  plugins: [simdPlugin(), manifoldPlugin(), occtPlugin('copied'), inlineWorker(), notices.write()],
  // So that the package finds OpenCASCADE's files wherever it is installed.
  base: command === 'build' ? './' : '/',
  // As single modules, the renderer's share of three stays out of the core's chunks.
  resolve:
    command === 'build' ? { alias: [{ find: /^three$/, replacement: 'three/src/Three.js' }] } : {},
  worker: {
    format: 'es',
    plugins: () => [simdPlugin(), occtPlugin('named'), notices.collect(), manifoldPlugin()],
    rolldownOptions: { output: { codeSplitting: false, minify: true } },
  },
  // Dependencies are bundled, so that a page needs no import map and gets only what it uses of three.
  build: {
    target: 'es2022',
    minify: false,
    lib: {
      formats: ['es'],
      entry: {
        index: 'src/index.ts',
        element: 'src/element/index.ts',
        node: 'src/node/index.ts',
        hewn: 'src/cli/main.ts',
      },
    },
    rolldownOptions: {
      external: [/^node:/, 'commander', 'webgpu'],
      output: { chunkFileNames: 'chunks/[name]-[hash].js', minify: true },
    },
  },
  test: suiteOf(mode),
}));
