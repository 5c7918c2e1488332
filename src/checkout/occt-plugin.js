import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const NAMES = ['occt-import-js.js', 'occt-import-js.wasm'];

/** @type {(name: string) => string} */
const pathOf = (name) => createRequire(import.meta.url).resolve(`occt-import-js/dist/${name}`);

/**
 * Tells a build where OpenCASCADE's two files are. They are never bundled.
 * - `copied`: the build has them, unchanged, in its folder `occt`.
 * - `installed`: they stay in node_modules.
 * - `named`: in the element's worker, which has no address of its own, and gets theirs as its name.
 * @type {(place: 'copied' | 'installed' | 'named') => import('vite').Plugin}
 */
export function occtPlugin(place) {
  return {
    name: 'hewn-occt',
    apply: 'build',
    enforce: 'pre',
    load(id) {
      if (!id.endsWith('/src/problem/cad/occt-files.ts')) return undefined;
      if (place === 'named') return 'export const occtFiles = () => JSON.parse(self.name);';
      const urls = NAMES.map((name) => {
        if (place === 'installed') return JSON.stringify(pathToFileURL(pathOf(name)).href);
        const source = readFileSync(pathOf(name));
        const file = this.emitFile({ type: 'asset', fileName: `occt/${name}`, source });
        return `import.meta.ROLLUP_FILE_URL_${file}`;
      });
      return `export const occtFiles = () => [${urls.join()}];`;
    },
  };
}
