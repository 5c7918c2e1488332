import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { BaseSequencer } from 'vitest/node';

const TESTS = new URL('..', import.meta.url);
/** Browsers and software adapters bring threads of their own. */
const MOST_WORKERS = 4;

/** The tests that take their device from test/support/gpu.ts, less the whole runs. */
const KERNEL_TESTS = [
  'test/backend/{agreement,faults,primitives,watchdog,webgpu}.test.ts',
  'test/solver/*.test.ts',
  'test/design/{gradient,local-mesh,selection,step}.test.ts',
  'test/physics/{closed-forms,gradients}.test.ts',
  'test/source/control.test.ts',
];

/** They take minutes. Vitest goes by a file's size, and would leave them to run alone at the end. */
const LONGEST = /test\/(browser\/studio|package\/installed)\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  /**
   * @override
   * @type {BaseSequencer['sort']}
   */
  async sort(files) {
    const sorted = await super.sort(files);
    const isLong = sorted.map(({ moduleId }) => LONGEST.test(moduleId));
    return [...sorted.filter((_, i) => isLong[i]), ...sorted.filter((_, i) => !isLong[i])];
  }
}

/** @type {() => string[]} */
function filesThatMock() {
  return readdirSync(TESTS, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.endsWith('.test.ts'))
    .filter((name) =>
      /\bvi\.\w*(mock|stub|fake|spy)/i.test(readFileSync(new URL(name, TESTS), 'utf8')),
    )
    .map((name) => `test/${name}`);
}

/**
 * Vitest's settings for each `npm run test…`. Loading the sources takes as long as most files' tests,
 * so files share a process, unless they mock something.
 * @type {(mode: string) => import('vitest/config').ViteUserConfig['test']}
 */
export function suiteOf(mode) {
  const maxWorkers = Math.min(availableParallelism(), MOST_WORKERS);
  const common = { maxWorkers, testTimeout: 180_000, hookTimeout: 180_000 };
  if (mode === 'gles') return { ...common, isolate: false, include: KERNEL_TESTS };
  if (['release', 'outside', 'wgpu'].includes(mode))
    return { ...common, include: [`test/**/*.${mode}.ts`] };
  if (mode !== 'test') return undefined;
  const mocking = filesThatMock();
  const shared = {
    name: 'shared',
    isolate: false,
    include: ['test/**/*.test.ts'],
    exclude: mocking,
  };
  const projects = [shared, { name: 'alone', include: mocking }];
  return {
    ...common,
    sequence: { sequencer: LongestFirst },
    projects: projects.map((test) => ({ extends: true, test })),
  };
}
