import { defineConfig } from 'vitest/config';
import { simdPlugin } from './src/checkout/simd-plugin.js';

export default defineConfig({
  plugins: [simdPlugin()],
  build: {
    // Leaves dependencies and Node's modules as imports. The `index` entry suits browsers too.
    ssr: true,
    target: 'es2022',
    rolldownOptions: {
      input: { index: 'src/index.ts', node: 'src/node/index.ts', hewn: 'src/cli/main.ts' },
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
  test: {
    include: ['test/**/*.test.ts'],
    // A software adapter already uses every core.
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
