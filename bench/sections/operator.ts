import { strideOf, type BackendInfo } from '../../src/backend/backend.ts';
import type { Operator } from '../../src/solver/operator.ts';
import { analysisOf, assemble } from '../assembled.ts';
import type { Bench } from '../bench.ts';
import { designModelOf, ladder, type Case } from '../problems.ts';
import { figure, gridSize, percent, spread, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import { median } from '../timing.ts';

interface Row {
  readonly shape: readonly number[];
  readonly unknowns: number;
  /** Moved by one product, and by one call of the copy kernel. */
  readonly bytes: number;
  readonly productSeconds: readonly number[];
  readonly copySeconds: readonly number[];
}

/** `multigrid/accumulate` loads two vectors and stores one. */
const COPY_PASSES = 3;

/** What the two kernels of a product must load and store, each word once and padding included. */
export function productBytes({ counts, variant }: Operator, kind: BackendInfo['kind']): number {
  const corners = 2 ** variant.dimension;
  const vector = strideOf(variant);
  // The CPU sums along each run of cells in registers, and so uses half of a node's slots.
  const slots = (kind === 'cpu' ? corners / 2 : corners) * vector;
  const forces = counts.cells * (1 + corners / 2 + slots) + counts.nodes * vector;
  const product = counts.nodes * (slots + 3 * vector);
  return 4 * (forces + product);
}

async function measure(bench: Bench, problem: Case): Promise<Row> {
  bench.announce('Multiplying', problem);
  const model = await designModelOf(problem);
  return bench.withArena(async (arena) => {
    const { backend } = arena;
    const analysis = analysisOf(arena, model);
    await assemble(arena, analysis, new Float32Array(model.cells.length).fill(1));
    const { operator } = analysis.system;
    const { counts, variant, storage } = operator;
    backend.write(storage.rhs, new Float32Array(storage.rhs.words).map(Math.random));
    const productSeconds = await bench.timeCalls(() =>
      operator.multiply(storage.rhs, storage.residual),
    );

    // The copy moves as many bytes as the product, so that caches help both about alike.
    const bytes = productBytes(operator, backend.info.kind);
    const threads = Math.round(bytes / COPY_PASSES / 4 / strideOf(variant));
    const ones = new Float32Array(threads * strideOf(variant)).fill(1);
    const args = { x: arena.upload(ones), sum: arena.upload(ones), keep: 0.5, weight: 0.5 };
    const copySeconds = await bench.timeCalls(() =>
      backend.run('multigrid/accumulate', threads, args, variant),
    );
    const unknowns = counts.nodes * variant.components;
    return { shape: model.grid.cells, unknowns, bytes, productSeconds, copySeconds };
  });
}

export async function operator(bench: Bench): Promise<Findings> {
  const data: Row[] = [];
  for (const dimension of [2, 3] as const) {
    for (const problem of ladder(dimension, bench.settings.quick)) {
      data.push(await measure(bench, problem));
    }
  }
  const rates = (amount: number, seconds: readonly number[]): number[] =>
    seconds.map((each) => amount / each);
  const table = tableOf(
    'Operator',
    data,
    { grid: (row) => gridSize(row.shape) },
    {
      DOF: (row) => whole(row.unknowns),
      'M DOF/s': (row) => spread(rates(row.unknowns, row.productSeconds), 1e-6),
      'bytes/DOF': (row) => figure(row.bytes / row.unknowns),
      'GB/s': (row) => figure(row.bytes / median(row.productSeconds) / 1e9),
      'copy GB/s': (row) => spread(rates(row.bytes, row.copySeconds), 1e-9),
      'share of copy': (row) => percent(median(row.copySeconds) / median(row.productSeconds)),
    },
  );
  const series = [2, 3].map((dimension) => ({
    name: `${dimension}D`,
    points: data
      .filter((row) => row.shape.length === dimension)
      .map((row) => [row.unknowns, row.unknowns / median(row.productSeconds)] as const),
  }));
  return { data, table, plot: { title: 'Stiffness product, DOF/s', xLabel: 'DOF', series } };
}
