import type { Bench } from '../bench.ts';
import { PROBLEM_NAMES } from '../problems.ts';
import { figure, gridSize, spread, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import type { WholeRun } from '../whole-run.ts';

export async function optimize(bench: Bench): Promise<Findings> {
  const rows: (readonly WholeRun[])[] = [];
  for (const name of PROBLEM_NAMES) rows.push((await bench.optimized(name)).runs);
  const table = tableOf(
    'Whole optimizations',
    rows,
    { problem: ([run]) => run.name, grid: ([run]) => gridSize(run.shape) },
    {
      objective: ([run]) => figure(run.objective, 5),
      work: ([run]) => figure(run.work),
      'time, s': (runs) => spread(runs.map((run) => run.seconds)),
      'CG/solve': ([run]) => run.meanIterations.toFixed(1),
      steps: ([run]) => whole(run.trialSteps),
      dispatches: ([run]) => whole(run.dispatches),
      'read-backs': ([run]) => whole(run.readBacks),
      'bytes/cell': ([run]) => whole(run.peakBytes / run.cells),
    },
  );
  return { data: rows.flat(), table };
}
