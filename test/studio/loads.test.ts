import { expect, test } from 'vitest';
import { withLoads } from '../../demo/model/loads.ts';

const loadsIn = (...names) => names.map((name) => ({ gravity: '-y', case: name }));
const problem = {
  physics: 'elasticity',
  supports: [],
  loads: loadsIn(undefined, 2, 2),
  caseWeights: { default: 3, 2: 5 },
  limits: { displacement: [{ case: 'default' }, { case: 2 }, {}] },
};

test('weights and limits follow a case to its new name', () => {
  const { caseWeights, limits } = withLoads(problem, loadsIn('a.b', 2, 2));
  expect(caseWeights).toEqual({ 'a.b': 3, 2: 5 });
  expect(limits.displacement).toEqual([{ case: 'a.b' }, { case: 2 }, {}]);
});

test('they stay with a case that one of its loads leaves', () => {
  const loads = loadsIn(undefined, 2, 'c');
  expect(withLoads(problem, loads)).toEqual({ ...problem, loads });
});

test('a case that is gone loses its weight, and its limit is left for the user to settle', () => {
  const { caseWeights, limits } = withLoads(problem, loadsIn(undefined));
  expect(caseWeights).toEqual({ default: 3 });
  expect(limits).toEqual(problem.limits);
});
