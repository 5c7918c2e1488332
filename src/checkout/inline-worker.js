/**
 * Puts the worker into the package as text. A worker in a file of its own is lost by bundlers that
 * move modules, and cannot be loaded from another origin.
 * @type {() => import('vite').Plugin}
 */
export function inlineWorker() {
  return {
    name: 'hewn-inline-worker',
    apply: 'build',
    enforce: 'pre',
    load: (id) =>
      id.endsWith('/src/worker/spawn.ts')
        ? `import Inline from './worker.ts?worker&inline';
           import { occtFiles } from '../problem/cad/occt-files.ts';
           export const spawnWorker = () => new Inline({ name: JSON.stringify(occtFiles()) });`
        : undefined,
  };
}
