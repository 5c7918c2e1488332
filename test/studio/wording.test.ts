import { expect, test } from 'vitest';
import { fileStem } from '../../demo/model/format.ts';
import { isWithin } from '../../demo/model/paths.ts';
import { findingOf } from '../../src/worker/finding.ts';

test("a file's name does not move a warning to another field", () => {
  const { where, cause } = findingOf('domain.mesh (a: b, loads.stl): has gaps: two');
  expect(cause).toBe('has gaps: two');
  expect([isWithin(where, 'domain'), isWithin(where, 'loads')]).toEqual([true, false]);
});

test('the name of a download is plain, short and never empty', () => {
  expect(fileStem('../Pie\u0300ce:\u202e2\n')).toBe('pie\u0300ce-2');
  expect(fileStem('<>/')).toBe('design');
  expect(Buffer.byteLength(fileStem('𠀀'.repeat(300)))).toBeLessThan(240);
});
