import { expect, test } from 'vitest';
import { bodiesOf, withBodyRole } from '../../demo/model/bodies.ts';

const [plate, bush, bolt] = [1, 2, 10].map((body) => ({ mesh: 'a.step', body }));
const assembly = { physics: 'elasticity', domain: [plate, bush, bolt] };

test('a kept body stays in the domain, an obstacle leaves it, and both can return', () => {
  const assigned = withBodyRole(withBodyRole(assembly, bush, 'keepSolid'), bolt, 'keepVoid');
  expect(assigned).toEqual({
    ...assembly,
    domain: [plate, bush],
    keepSolid: [bush],
    keepVoid: [bolt],
  });
  expect(bodiesOf(assigned).map(({ role }) => role)).toEqual(['domain', 'keepSolid', 'keepVoid']);
  expect(withBodyRole(withBodyRole(assigned, bush, 'domain'), bolt, 'domain')).toEqual(assembly);
});
