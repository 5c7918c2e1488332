import { cellShape } from '../../src/grid/grid.ts';
import { findPieces } from '../../src/grid/pieces.ts';
import { evaluateModel } from '../../src/jobs.ts';
import type { Bench } from '../bench.ts';
import { caseOf, designModelOf, type ProblemName } from '../problems.ts';
import { figure, spread, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import { PLAIN, PROJECTED, runSimp, TOLERANCE, type Schedule } from '../simp/simp.ts';
import { median, repeat } from '../timing.ts';

interface Row {
  readonly problem: ProblemName;
  readonly method: string;
  readonly objective: number;
  readonly pieces: number;
  readonly work: number;
  readonly meanIterations: number;
  readonly seconds: readonly number[];
  /** The median time over Hewn's. */
  readonly ratio: number;
}

type Run = Pick<Row, 'work' | 'meanIterations'> & { readonly seconds: number };

const PROBLEMS: ProblemName[] = ['mbb', 'cantilever-3d'];
const BASELINES = { SIMP: PLAIN, 'projected SIMP': PROJECTED };

const abridged = (schedule: Schedule): Schedule => schedule.filter((_, solve) => solve % 5 === 0);

async function compare(bench: Bench, name: ProblemName): Promise<Row[]> {
  const { quick, repeats } = bench.settings;
  const problem = caseOf(name, quick);
  const model = await designModelOf(problem);
  const hewn = await bench.optimized(name);
  const hewnSeconds = median(hewn.runs.map((run) => run.seconds));
  const judge = async (method: string, design: Uint8Array, runs: readonly Run[]): Promise<Row> => {
    const { objective } = await evaluateModel(bench.backend, model, design);
    const pieces = findPieces(cellShape(model.grid), design).count;
    const [{ work, meanIterations }] = runs;
    const seconds = runs.map((run) => run.seconds);
    const ratio = median(seconds) / hewnSeconds;
    return { problem: name, method, objective, pieces, work, meanIterations, seconds, ratio };
  };
  const rows = [await judge('Hewn', hewn.design, hewn.runs)];
  for (const [method, full] of Object.entries(BASELINES)) {
    bench.announce(`Running ${method} on`, problem);
    const schedule = quick ? abridged(full) : full;
    const runs = await repeat(repeats, () =>
      bench.withArena((arena) => runSimp(arena, model, schedule)),
    );
    rows.push(await judge(method, runs[0].design, runs));
  }
  return rows;
}

export async function baseline(bench: Bench): Promise<Findings> {
  const groups: Row[][] = [];
  for (const name of PROBLEMS) groups.push(await compare(bench, name));
  const data = groups.flat();
  const table = tableOf(
    'Against SIMP',
    data,
    { problem: (row) => row.problem, method: (row) => row.method },
    {
      'sharp objective': (row) => figure(row.objective, 5),
      pieces: (row) => whole(row.pieces),
      work: (row) => figure(row.work),
      'CG/solve': (row) => row.meanIterations.toFixed(1),
      'time, s': (row) => spread(row.seconds),
      "time over Hewn's": (row) => `${figure(row.ratio)}×`,
    },
  );
  const note = `The baselines solve to a relative error of ${TOLERANCE} in the energy norm.`;
  const series = groups[0].map(({ method }, index) => ({
    name: method,
    values: groups.map((rows) => rows[index].ratio),
  }));
  const plot = { title: "Time over Hewn's", groups: PROBLEMS, series };
  return { data, table: { ...table, note }, plot };
}
