import { Primitives } from '../../src/backend/primitives.ts';
import { Selection } from '../../src/design/selection.ts';
import type { Bench } from '../bench.ts';
import { figure, spread, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import { median } from '../timing.ts';

function measure(bench: Bench, cells: number): Promise<number[]> {
  bench.announce(`Selecting among ${whole(cells)} cells`);
  return bench.withArena((arena) => {
    const [keys, scratch, design, trial] = [0, 1, 2, 3].map(() => arena.allocate(cells));
    const arrays = { measures: arena.upload(new Uint32Array(cells).fill(1)), keys, scratch };
    const selection = new Selection(arena, new Primitives(arena, cells), cells, arrays);
    const values = arena.upload(new Float32Array(cells).map((_, cell) => Math.sin(cell)));
    const order = { values, design, voidSign: 1, solidSign: -1 };
    return bench.timeCalls(() => {
      selection.bracket(0, order, Math.floor(cells / 10));
      selection.flip(0, trial);
    });
  });
}

export async function selection(bench: Bench): Promise<Findings> {
  const data: { cells: number; seconds: number[] }[] = [];
  for (const power of bench.settings.quick ? [12, 15] : [16, 19, 22]) {
    data.push({ cells: 2 ** power, seconds: await measure(bench, 2 ** power) });
  }
  const table = tableOf(
    'Selection',
    data,
    {},
    {
      cells: (row) => whole(row.cells),
      'time, ms': (row) => spread(row.seconds, 1000),
      'M cells/s': (row) => figure(row.cells / median(row.seconds) / 1e6),
    },
  );
  return { data, table };
}
