// Runs the named file of bench/node. Node 20 reads neither TypeScript nor shaders, so it runs
// a cached bundle.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { currentBundle } from '../src/checkout/bundle.js';

const [entry, ...args] = process.argv.slice(2);
const sources = ['bench', 'meshes', 'test/browser/chromium.ts'];
const bundle = await currentBundle(`bench/node/${entry}.ts`, sources);
// npm runs scripts at the package's root, but paths mean what they did where they were typed.
const { npm_lifecycle_event: script, INIT_CWD: typedIn } = process.env;
if (script?.startsWith('bench') && typedIn) process.chdir(typedIn);
const { main } = await import(pathToFileURL(bundle).href);
await main(args, fileURLToPath(new URL('..', import.meta.url))).catch(
  (/** @type {Error} */ error) => {
    if (error.name !== 'HewnError') throw error;
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
  },
);
