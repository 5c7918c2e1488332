// For tests of the search and of the analysis on cells, which need not wait for a verification.
import { openBackend } from '../../src/backend/open.ts';
import * as hewn from '../../src/index.ts';
import { optimizeModel } from '../../src/jobs.ts';
import { loadModel } from '../../src/problem/load.ts';

export const optimize = (problem, options?) =>
  hewn.optimize(problem, { verify: false, ...options });

export const evaluate = (problem, options?) =>
  hewn.evaluate(problem, { verify: false, ...options });

/** The search alone, on the CPU, also where a run would go on to descend on the shape. */
export async function searchOnCells(problem, options?) {
  const { model, warnings: known } = await loadModel(problem, options?.readFile);
  const [backend, warnings] = [await openBackend('cpu'), [...known]];
  const onWarning = (warning) => warnings.push(warning);
  const run = optimizeModel(backend, model, { ...options, onWarning });
  return { ...(await run.finally(() => backend.dispose())), warnings };
}
