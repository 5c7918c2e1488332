// Makes dist/: the modules, the problem's JSON Schema and the type declarations.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, runnerImport } from 'vite';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

await build({ root: ROOT, logLevel: 'warn' });

/** @type {{ module: typeof import('./json-schema.ts') }} */
const { module } = await runnerImport(join(ROOT, 'src/checkout/json-schema.ts'));
const schema = JSON.stringify(module.problemJsonSchema(), null, 2);
writeFileSync(join(ROOT, 'dist/problem.schema.json'), `${schema}\n`);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', join(ROOT, 'src/checkout/tsconfig.types.json')], {
  stdio: 'inherit',
});
