import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const OCCT = join(ROOT, 'node_modules/occt-import-js');

const OCCT_NOTICE = `## Open CASCADE Technology (LGPL-2.1, with the Open CASCADE exception)

Hewn reads STEP files with Open CASCADE Technology, as built by occt-import-js. That build is the two
files \`occt/occt-import-js.js\` and \`occt/occt-import-js.wasm\`. They are unchanged, and no part of them
is in any other file. You may replace them with a build of your own that has the same interface. Their
sources and build scripts are at https://github.com/kovacsv/occt-import-js, under the tag of the
version below, and at https://dev.opencascade.org.`;

/** @type {(folder: string) => string} */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[sc]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0) throw new Error(`${name} would ship without a licence file`);
  return [`## ${name} ${version} (${license})`, ...texts].join('\n\n');
}

/**
 * Writes licenses.md, with the licence of every package that has code or a file in a build. Vite's
 * own list misses workers and assets. `collect` is for the builds of workers, which end first.
 * @type {() => Record<'collect' | 'write', () => import('vite').Plugin>}
 */
export function noticePlugins() {
  /** @type {Set<string>} */
  const folders = new Set();
  /** @type {(writes: boolean) => import('vite').Plugin} */
  const plugin = (writes) => ({
    name: 'hewn-notices',
    apply: 'build',
    generateBundle(_, bundle) {
      const { root } = this.environment.config;
      for (const file of Object.values(bundle)) {
        if (file.fileName.startsWith('occt/')) folders.add(OCCT);
        for (const source of file.type === 'chunk' ? file.moduleIds : file.originalFileNames) {
          const path = source.startsWith('\0') ? '' : resolve(root, source).replaceAll('\\', '/');
          const [folder] = /.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path) ?? [];
          if (folder) folders.add(resolve(folder));
        }
      }
      if (!writes) return;
      const notices = [ROOT, ...[...folders].sort()].map(
        (folder) => (folder === OCCT ? `${OCCT_NOTICE}\n\n` : '') + noticeOf(folder),
      );
      const source = `# Licences\n\n${notices.join('\n\n')}\n`;
      this.emitFile({ type: 'asset', fileName: 'licenses.md', source });
    },
  });
  return { collect: () => plugin(false), write: () => plugin(true) };
}
