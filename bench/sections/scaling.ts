import type { Bench } from '../bench.ts';
import { figure, gridSize, spread, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import { median } from '../timing.ts';

export async function scaling(bench: Bench): Promise<Findings> {
  const rows = await bench.scaled();
  const times = rows.map((runs) => median(runs.map((run) => run.seconds)));
  const table = tableOf(
    'Scaling',
    rows,
    { grid: ([run]) => gridSize(run.shape) },
    {
      objective: ([run]) => figure(run.objective, 5),
      'time, s': (runs) => spread(runs.map((run) => run.seconds)),
      growth: (_, row) => (row > 0 ? `${figure(times[row] / times[row - 1], 2)}×` : ''),
      work: ([run]) => figure(run.work),
      'CG/solve': ([run]) => run.meanIterations.toFixed(1),
      'bytes/cell': ([run]) => whole(run.peakBytes / run.cells),
      ...(rows.some(([run]) => run.residentBytes) && {
        'resident, MiB': (runs) => {
          const peak = Math.max(...runs.map((run) => run.residentBytes ?? 0));
          return peak ? whole(peak / 2 ** 20) : '';
        },
      }),
    },
  );
  const cells = rows.map(([run]) => run.cells);
  const series = [
    { name: 'Hewn', points: cells.map((count, row) => [count, times[row]] as const) },
    {
      name: 'in proportion to the cells',
      points: cells.map((count) => [count, (times[0] * count) / cells[0]] as const),
    },
  ];
  const plot = { title: 'Optimizing cantilever-3d, seconds', xLabel: 'cells', series };
  return { data: rows.flat(), table, plot };
}
