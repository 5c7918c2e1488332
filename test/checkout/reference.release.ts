import { expect, test } from 'vitest';
import { ROOT, run } from '../package/install.ts';

test('docs/reference.md is what the types give', async () => {
  const { stderr } = await run(ROOT, process.execPath, 'src/checkout/reference.js', '--check');
  expect(stderr).not.toContain('out of date');
});
