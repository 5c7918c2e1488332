import type { Bench } from '../bench.ts';
import { figure, gridSize, spread, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import { median } from '../timing.ts';
import type { VerifiedRun } from '../verified-run.ts';

const mebibytes = (...all: (number | undefined)[]): string =>
  all.map((bytes = 0) => whole(bytes / 2 ** 20)).join(', ');

type Figure = (runs: readonly VerifiedRun[]) => string;

const seconds =
  (part: 'search' | 'shaping' | 'analysis' | 'files' | 'modes'): Figure =>
  (runs) =>
    spread(runs.map((run) => run[part].seconds));

const overSearch =
  (secondsOf: (run: VerifiedRun) => number): Figure =>
  (runs) =>
    `${figure(median(runs.map((run) => secondsOf(run) / run.search.seconds)), 2)}×`;

const counts =
  (name: 'dispatches' | 'readBacks'): Figure =>
  ([{ search, analysis }]) =>
    `${whole(search[name])} + ${whole(analysis[name])}`;

const FIGURES: Record<string, Figure> = {
  'search, s': seconds('search'),
  'making the shape, s': seconds('shaping'),
  'analysis with buckling, s': seconds('analysis'),
  'those two over the search': overSearch(
    ({ shaping, analysis }) => shaping.seconds + analysis.seconds,
  ),
  'default files, s': seconds('files'),
  'buckling and frequencies alone, s': seconds('modes'),
  'those over the search': overSearch(({ modes }) => modes.seconds),
  'eigen-solver iterations: frequencies, buckling': ([run]) => run.iterations.join(', '),
  'dispatches: search + analysis': counts('dispatches'),
  'read-backs: search + analysis': counts('readBacks'),
  'device, MiB: search, analysis, estimate': ([run]) =>
    mebibytes(run.search.peakBytes, run.analysis.peakBytes, run.estimatedBytes),
};

const RESIDENT: Record<string, Figure> = {
  'resident, MiB: after search, analysis, files': ([run]) =>
    mebibytes(run.search.residentBytes, run.analysis.residentBytes, run.files.residentBytes),
};

export async function verification(bench: Bench): Promise<Findings> {
  const grids = await bench.verified();
  const figures = { ...FIGURES, ...(grids[0][0].search.residentBytes && RESIDENT) };
  type Row = [name: string, Figure];
  const table = tableOf<Row>(
    'Verification',
    Object.entries(figures),
    { 'cantilever-3d': ([name]) => name },
    Object.fromEntries(grids.map((runs) => [gridSize(runs[0].grid), ([, of]: Row) => of(runs)])),
  );
  return { data: grids.flat(), table };
}
