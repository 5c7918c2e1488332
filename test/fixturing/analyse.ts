import { evaluateModel } from '../../src/jobs.ts';
import { loadModel } from '../../src/problem/load.ts';
import { Shapes } from '../../src/shapes.ts';
import { extrapolate, solveUntilSettled } from '../../src/verify/two-meshes.ts';

export async function onCells({ backend }, { problem, readFile }) {
  return evaluateModel(backend, (await loadModel(problem, readFile)).model);
}

/** The whole domain's shape, without the search for its peak stress, which takes longest. */
export async function onShape({ arena }, { problem, readFile }) {
  const shapes = await Shapes.of(problem, await loadModel(problem, readFile), readFile, () => {});
  const boundary = await shapes.boundaryOf();
  const { assembly, cases } = await solveUntilSettled(arena, {
    conditions: shapes.conditions,
    domain: problem.physics === 'heat' ? boundary : undefined,
    boundary,
  });
  const [{ coarse, fine }] = cases;
  return {
    objective: extrapolate(coarse.energy, fine.energy).value,
    solverIterations: coarse.iterations + fine.iterations,
    reactions: assembly.reactionsTo(fine, 0),
  };
}
