import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { BaseSequencer } from 'vitest/node';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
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

/** Browsers, installs and series of whole runs. `npm test` leaves them to `npm run test:slow`. */
const SLOW_TESTS = [
  'test/{browser,package,sweep}/*.test.ts',
  'test/bench/harness.test.ts',
  'test/checkpoint/lost-device.test.ts',
  'test/cli/{resume,tutorial}.test.ts',
  'test/design/{canonical,warm-start}.test.ts',
  'test/optimize/{gradients,least-mass,thin-members}.test.ts',
  'test/optimize.test.ts',
  'test/physics/designs.test.ts',
  'test/source/run.test.ts',
  'test/{design,optimize,rules}/random-problems.test.ts',
];

/** They take minutes. Vitest goes by a file's size, and would leave them to run alone at the end. */
const LONGEST =
  /test\/(browser\/studio|package\/installed|cli\/tutorial|optimize\/thin-members)\.test\.ts$/;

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

/** @type {(file: string) => boolean} */
function mocks(file) {
  return /\bvi\.\w*(mock|stub|fake|spy)/i.test(readFileSync(join(ROOT, file), 'utf8'));
}

/** @type {(patterns: string[]) => string[]} */
function filesOf(patterns) {
  return globSync(patterns, { cwd: ROOT });
}

/**
 * Vitest's settings for each `npm run test…`. Without a mode it runs both the quick and the slow tests.
 * Loading the sources takes as long as most files' tests,
 * so files share a process, unless they mock something.
 * @type {(mode: string) => import('vitest/config').ViteUserConfig['test']}
 */
export function suiteOf(mode) {
  const maxWorkers = Math.min(availableParallelism(), MOST_WORKERS);
  const common = { maxWorkers, testTimeout: 180_000, hookTimeout: 180_000 };
  if (mode === 'gles') return { ...common, isolate: false, include: KERNEL_TESTS };
  if (['release', 'outside', 'wgpu'].includes(mode))
    return { ...common, include: [`test/**/*.${mode}.ts`] };
  if (!['test', 'quick', 'slow'].includes(mode)) return undefined;
  const all = filesOf(['test/**/*.test.ts']);
  const slow = filesOf(SLOW_TESTS);
  const files = all.filter((file) => mode === 'test' || slow.includes(file) === (mode === 'slow'));
  const projects = [
    { name: 'shared', isolate: false, include: files.filter((file) => !mocks(file)) },
    { name: 'alone', include: files.filter(mocks) },
  ];
  return {
    ...common,
    sequence: { sequencer: LongestFirst },
    projects: projects.map((test) => ({ extends: true, test })),
  };
}
