import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ID = 'virtual:simd';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SOURCES = join(ROOT, 'src', 'backend', 'cpu', 'simd');
const CACHE = join(ROOT, 'node_modules', '.cache', 'hewn', 'simd');
const COMPILER = join(ROOT, 'node_modules', 'assemblyscript', 'package.json');
const FLAGS = [
  ...[
    '--runtime',
    'stub',
    '--enable',
    'simd,threads',
    '--disableWarning',
    '112',
    '--noExportMemory',
  ],
  ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
];
const VARIANTS = [2, 3].flatMap((dimension) =>
  [1, dimension].flatMap((components) =>
    [true, false].map((uniform) => ({ dimension, components, uniform })),
  ),
);

/** @type {(variant: (typeof VARIANTS)[number]) => Promise<Uint8Array>} */
async function compile({ dimension, components, uniform }) {
  const { main } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const constants = [`DIMENSION=${dimension}`, `COMPONENTS=${components}`, `UNIFORM=${+uniform}`];
  const args = [...FLAGS, ...constants.flatMap((constant) => ['--use', constant])];
  /** @type {Uint8Array} */
  let binary = new Uint8Array();
  const { error, stderr } = await main(['index.ts', '--baseDir', SOURCES, '-o', 'out', ...args], {
    writeFile: (_, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  // Binaryen inlines every call. AssemblyScript's own `@inline` is not valid TypeScript.
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    binaryen.Features.SIMD128 |
      binaryen.Features.Atomics |
      binaryen.Features.SignExt |
      binaryen.Features.NontrappingFPToInt |
      binaryen.Features.BulkMemory,
  );
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(true);
  binaryen.setAlwaysInlineMaxSize(1e6);
  module.runPasses(['precompute', 'inlining-optimizing']);
  module.optimize();
  binary = module.emitBinary();
  module.dispose();
  return binary;
}

/** @type {(source: string) => Promise<string>} */
async function moduleText(source) {
  const variants = [];
  for (const variant of VARIANTS) {
    variants.push({ ...variant, binary: Buffer.from(await compile(variant)).toString('base64') });
  }
  const module = new WebAssembly.Module(Buffer.from(variants[0].binary, 'base64'));
  const parameters = WebAssembly.Module.exports(module).map(({ name }) => {
    const list = new RegExp(`export function ${name}\\(([^)]*)\\)`).exec(source)?.[1];
    return [name, list?.match(/\w+(?=:)/g)];
  });
  return [
    `export const variants = ${JSON.stringify(variants)};`,
    `export const parameters = ${JSON.stringify(Object.fromEntries(parameters))};`,
  ].join('\n');
}

/**
 * Compiles the CPU back end's AssemblyScript into a module that holds the binaries.
 * @type {() => import('vite').Plugin}
 */
export function simdPlugin() {
  return {
    name: 'hewn-simd',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return undefined;
      const files = fs.readdirSync(SOURCES).map((name) => join(SOURCES, name));
      const source = files
        .sort()
        .map((file) => fs.readFileSync(file, 'utf8'))
        .join('\n');
      const hash = createHash('sha256').update(source);
      for (const tool of [COMPILER, fileURLToPath(import.meta.url)])
        hash.update(fs.readFileSync(tool));
      const path = join(CACHE, `${hash.digest('hex').slice(0, 16)}.js`);
      if (!fs.existsSync(path)) {
        // Another process may be reading the same path.
        const staging = `${path}-${randomUUID()}`;
        fs.mkdirSync(CACHE, { recursive: true });
        fs.writeFileSync(staging, await moduleText(source));
        fs.renameSync(staging, path);
      }
      return fs.readFileSync(path, 'utf8');
    },
  };
}
