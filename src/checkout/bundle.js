import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { occtPlugin } from './occt-plugin.js';
import { simdPlugin } from './simd-plugin.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CACHE = join(ROOT, 'node_modules', '.cache', 'hewn', 'cli');
const SOURCES = ['src', 'shaders', 'package.json', 'package-lock.json', 'tsconfig.json'];
const TOOLS = ['vite', 'puppeteer-core'];
/** Another process may be about to load a younger bundle, or be building it. */
const KEEP_MILLISECONDS = 3_600_000;

/** @type {(path: string) => string[]} */
function filesAt(path) {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  const names = fs.readdirSync(path).sort();
  return names.flatMap((name) => filesAt(join(path, name)));
}

/** @type {(entry: string, sources: string[]) => string} */
function bundlePath(entry, sources) {
  const hash = createHash('sha256').update(entry);
  for (const file of [...SOURCES, ...sources].flatMap((source) => filesAt(join(ROOT, source)))) {
    hash.update(`${file}\0`).update(fs.readFileSync(file));
  }
  return join(CACHE, `${hash.digest('hex').slice(0, 16)}.mjs`);
}

/** @type {() => void} */
function removeOldBundles() {
  for (const name of fs.readdirSync(CACHE)) {
    const path = join(CACHE, name);
    const written = fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - written > KEEP_MILLISECONDS) fs.rmSync(path, { recursive: true, force: true });
  }
}

/** @type {(path: string, entry: string, sources: string[]) => Promise<void>} */
async function buildBundle(path, entry, sources) {
  const { build } = await import('vite');
  fs.mkdirSync(CACHE, { recursive: true });
  removeOldBundles();
  const staging = fs.mkdtempSync(`${path}-`);
  try {
    await build({
      root: ROOT,
      configFile: false,
      logLevel: 'silent',
      plugins: [simdPlugin(), occtPlugin('installed')],
      // One file starts fastest. Dawn is a native add-on, and jsonc-parser's UMD cannot be bundled.
      ssr: { noExternal: true, external: ['webgpu', 'jsonc-parser', ...TOOLS] },
      build: {
        ssr: entry,
        outDir: staging,
        rolldownOptions: { output: { entryFileNames: 'hewn.mjs', codeSplitting: false } },
      },
    });
    // A source that was saved during the build may or may not be in it.
    if (path === bundlePath(entry, sources)) fs.renameSync(join(staging, 'hewn.mjs'), path);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * The path of an entry as one file, built if the product's sources or the given ones have changed.
 * @type {(entry?: string, sources?: string[]) => Promise<string>}
 */
export async function currentBundle(entry = 'src/cli/main.ts', sources = []) {
  const path = bundlePath(entry, sources);
  if (fs.existsSync(path)) return path;
  await buildBundle(path, entry, sources);
  return currentBundle(entry, sources);
}
