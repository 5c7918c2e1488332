import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { importRule } from '../../src/checkout/import-rule.js';

const eslint = new ESLint({
  overrideConfig: typescript.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId === 'layout/imports',
});

async function complaints(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message);
}

test.each([
  ['src/trust-region/a.ts', `import '../physics/heat.ts';`],
  ['src/trust-region/a.ts', `import type { Backend } from '../backend/backend.ts';`],
  ['src/physics/limits/deep/a.ts', `export * from '../../../design/run.ts';`],
  ['src/solver/a.ts', `export { openCpu } from '../backend/cpu/cpu-backend.ts';`],
  ['src/grid/a.ts', `await import('../problem/load.ts');`],
  ['src/grid/a.ts', 'await import(`../problem/${name}.ts`);'],
  ['src/grid/a.ts', `type Problem = import('../problem/schema.ts').Problem;`],
  ['src/backend/cpu/a.ts', `import code from '../../../shaders/a.wgsl?raw';`],
  ['src/backend/a.ts', `import.meta.glob(['../../shaders/**/*.wgsl']);`],
  ['src/viewer/a.ts', `new Worker(new URL('../worker/worker.ts', import.meta.url));`],
  ['src/cli/a.ts', `import '../api.ts';`],
  ['src/cli/a.ts', `import '../node/gpu.ts';`],
  ['demo/panel/a.tsx', `import '../../src/solver/state.ts';`],
])('%s may not %s', async (file, code) => {
  expect(await complaints(file, code)).toEqual([expect.stringContaining('may not import')]);
});

test.each([
  ['src/physics/limits/a.ts', `import '../../solver/state.ts'; import '../heat.ts';`],
  ['src/backend/webgpu/a.ts', `import.meta.glob('../../../shaders/**/*.wgsl');`],
  ['src/cli/a.ts', `import '../index.ts'; import '../node/index.ts'; import 'commander';`],
])('%s may %s', async (file, code) => {
  expect(await complaints(file, code)).toEqual([]);
});

test('a new folder needs a place', async () => {
  expect(await complaints('src/gridlock/a.ts', '')).toEqual([expect.stringContaining('a place')]);
});

test('grants that could close a cycle are refused', () => {
  expect(() => importRule({ low: ['high/file.ts'], high: ['low'] })).toThrow('cycle');
});
