import { expect, test } from 'vitest';
import { describeDesign } from '../../src/element/panel.ts';

test('the status line gives the mass, and owns up to a limit that is not met', () => {
  const design = { objective: 12.3456, volumeFraction: 0.3 };
  const found = { ...design, mass: 0.12345, units: { mass: 'kg' } };
  expect(describeDesign(design)).toBe('Objective 12.35 · volume 30%');
  expect(describeDesign({ ...found, limits: [{ met: true }] })).toMatch(/0\.123 kg · limits met$/);
  expect(describeDesign({ ...found, limits: [{ met: true }, { met: false }] })).toMatch(/not met$/);
});
