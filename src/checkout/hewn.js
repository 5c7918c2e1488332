// Runs the command line from a checkout. Node 20 reads neither TypeScript nor shaders, so it runs a
// cached bundle.
//
// The `hewn` script of package.json reads two ways. In sh it is `exec node …`: dash would otherwise
// stay between npm and Node, and swallow signals. In cmd.exe, which has no exec, it is `set …& node …`.
import { pathToFileURL } from 'node:url';
import { currentBundle } from './bundle.js';

const { npm_lifecycle_event: script, INIT_CWD: typedIn } = process.env;
const entry = script === 'start' ? 'src/checkout/start.ts' : 'src/cli/main.ts';
const bundle = await currentBundle(entry).catch((/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
  console.error('error: The dependencies are not installed. Run `npm run setup`.');
  process.exit(1);
});
// npm runs scripts at the package's root, but paths mean what they did where they were typed.
if (script === 'hewn' && typedIn) process.chdir(typedIn);
await import(pathToFileURL(bundle).href);
