import type { Bench } from '../bench.ts';
import { figure, gridSize, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import { median } from '../timing.ts';
import type { WholeRun } from '../whole-run.ts';

/** Assumed, not measured. Rates are sustained ones in bytes a second, and costs are in seconds. */
const GPUS = [
  { name: 'integrated', bandwidth: 50e9, bus: 10e9, dispatch: 10e-6, readBack: 1e-3 },
  { name: 'discrete', bandwidth: 400e9, bus: 10e9, dispatch: 5e-6, readBack: 0.5e-3 },
];

type Gpu = (typeof GPUS)[number];

/** The terms are added, as if nothing overlapped. */
function deviceSeconds({ traffic, readBacks }: WholeRun, gpu: Gpu): number {
  const moving = traffic.deviceBytes / gpu.bandwidth + traffic.busBytes / gpu.bus;
  return moving + traffic.commands * gpu.dispatch + readBacks * gpu.readBack;
}

function describe({ name, bandwidth, bus, dispatch, readBack }: Gpu): string {
  return (
    `The ${name} GPU is taken to have ${bandwidth / 1e9} GB/s of memory bandwidth, a bus of ` +
    `${bus / 1e9} GB/s, ${whole(1e6 * dispatch)} µs a dispatch and ${1e3 * readBack} ms a read-back.`
  );
}

export async function projection(bench: Bench): Promise<Findings> {
  const planar = (await bench.optimized('mbb')).runs;
  const data = [planar, ...(await bench.scaled())].map((runs) => {
    const [run] = runs;
    const hostSeconds = median(runs.map((each) => each.seconds - each.traffic.backendSeconds));
    const projected = GPUS.map((gpu) => ({ gpu, seconds: hostSeconds + deviceSeconds(run, gpu) }));
    return { run, seconds: median(runs.map((each) => each.seconds)), hostSeconds, projected };
  });
  type Row = (typeof data)[number];
  const table = tableOf(
    'Projection to a GPU',
    data,
    { problem: ({ run }) => run.name, grid: ({ run }) => gridSize(run.shape) },
    {
      'moved, GB': ({ run }) => figure(run.traffic.deviceBytes / 1e9),
      commands: ({ run }) => whole(run.traffic.commands),
      'read-backs': ({ run }) => whole(run.readBacks),
      'measured, s': (row) => figure(row.seconds, 2),
      'host, s': (row) => figure(row.hostSeconds, 2),
      ...Object.fromEntries(
        GPUS.map(({ name }, index) => [
          `${name} (projected), s`,
          (row: Row) => figure(row.projected[index].seconds, 2),
        ]),
      ),
    },
  );
  const note = ['The projected times are not measured.', ...GPUS.map(describe)].join(' ');
  return { data, table: { ...table, note } };
}
