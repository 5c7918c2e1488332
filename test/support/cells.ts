// For tests of the search and of the analysis on cells, which need not wait for a verification.
import * as hewn from '../../src/index.ts';
import { checkLimits } from '../../src/physics/limit-checks.ts';
import { loadModel } from '../../src/problem/load.ts';

export const optimize = (problem, options?) =>
  hewn.optimize(problem, { verify: false, ...options });

export const evaluate = (problem, options?) =>
  hewn.evaluate(problem, { verify: false, ...options });

/** How the cells of a result or an evaluation stand to the problem's limits. */
export async function limitsOnCells(problem, { fields }) {
  return checkLimits((await loadModel(problem)).model, fields);
}
