import type { Bench } from '../bench.ts';
import { figure, gridSize, spread, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import { median } from '../timing.ts';
import type { VerifiedRun } from '../verified-run.ts';

const timeRatio = ({ search, shaping, analysis }: VerifiedRun): number =>
  (shaping.seconds + analysis.seconds) / search.seconds;

const mebibytes = (...all: (number | undefined)[]): string =>
  all.map((bytes = 0) => whole(bytes / 2 ** 20)).join(', ');

export async function verification(bench: Bench): Promise<Findings> {
  const rows = await bench.verified();
  const table = tableOf(
    'Verification',
    rows,
    { grid: ([run]) => gridSize(run.grid) },
    {
      'search, s': (runs) => spread(runs.map(({ search }) => search.seconds)),
      'shaping, s': (runs) => spread(runs.map(({ shaping }) => shaping.seconds)),
      'analysis, s': (runs) => spread(runs.map(({ analysis }) => analysis.seconds)),
      'both over the search': (runs) => `${figure(median(runs.map(timeRatio)), 2)}×`,
      'device, MiB: search, analysis, estimate': ([run]) =>
        mebibytes(run.search.peakBytes, run.analysis.peakBytes, run.estimatedBytes),
      ...(rows[0][0].search.residentBytes && {
        'resident, MiB: search, all': ([run]) =>
          mebibytes(run.search.residentBytes, run.analysis.residentBytes),
      }),
    },
  );
  return { data: rows.flat(), table };
}
