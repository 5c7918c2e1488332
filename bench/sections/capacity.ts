import { LIMITS } from '../../src/problem/limits.ts';
import type { Bench } from '../bench.ts';
import { figure, gridSize, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';

const GIGABYTES = [2, 8, 24];
/** Of one node in a displacement, the largest array that cannot shrink to fit a binding. */
const VECTOR_BYTES = 16;
const WASM_BYTES = 2 ** 32;

export async function capacity(bench: Bench): Promise<Findings> {
  const [[run]] = (await bench.scaled()).slice(-1);
  const { backend, bindingBytes } = bench.environment;
  const perCell = run.peakBytes / run.cells;
  const ceilings: [cause: string, cells: number][] = [['the limit on cells', LIMITS.cells]];
  if (backend.kind === 'cpu') ceilings.push(["WebAssembly's 4 GiB", WASM_BYTES / perCell]);
  if (bindingBytes) {
    const cause = `a binding of ${whole(bindingBytes / 2 ** 20)} MiB`;
    ceilings.push([cause, bindingBytes / VECTOR_BYTES]);
  }
  const data = GIGABYTES.map((gigabytes) => {
    const byMemory = (1e9 * gigabytes) / perCell;
    const [cause, cells] = ceilings.reduce(
      (least, next) => (next[1] < least[1] ? next : least),
      ['memory', byMemory],
    );
    return { gigabytes, byMemory, cause, cells };
  });
  const gridOf = (cells: number): string => {
    const height = Math.floor(Math.cbrt(cells / 2));
    return `${gridSize([2 * height, height, height])} (${figure((2 * height ** 3) / 1e6)} M)`;
  };
  const table = tableOf(
    'Largest grids',
    data,
    { memory: (row) => `${row.gigabytes} GB`, 'limited by': (row) => row.cause },
    {
      'largest grid': (row) => gridOf(row.cells),
      'by memory alone': (row) => gridOf(row.byMemory),
    },
  );
  const note =
    `Extrapolated from ${run.name} at ${gridSize(run.shape)}: ${whole(perCell)} bytes a cell at ` +
    'the peak.';
  return { data, table: { ...table, note } };
}
