import { cellShape, countOf, positionOf, type Grid } from '../../src/grid/grid.ts';
import { analysisOf, assemble } from '../assembled.ts';
import type { Bench } from '../bench.ts';
import { designModelOf, ladder, type DesignModel } from '../problems.ts';
import { gridSize, spread, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';
import { median, repeat } from '../timing.ts';

interface Sample {
  readonly unknowns: number;
  readonly iterations: number;
  readonly assemblySeconds: number;
  readonly solveSeconds: number;
}

interface Row {
  readonly design: string;
  readonly shape: readonly number[];
  readonly samples: readonly Sample[];
}

const TOLERANCE = 1e-3;

/** Bars along every axis, half the height apart and a sixteenth of it thick. They only bend. */
function frame(grid: Grid): Float32Array {
  const shape = cellShape(grid);
  const thickness = Math.max(shape[1] / 16, 1);
  const onBar = (coordinate: number, axis: number): boolean => {
    const bays = (2 * shape[axis]) / shape[1];
    const pitch = (shape[axis] - thickness) / bays;
    const start = Math.round(pitch * Math.round((coordinate - thickness / 2) / pitch));
    return coordinate >= start && coordinate < start + thickness;
  };
  const dimension = grid.cells.length;
  return new Float32Array(countOf(shape)).map((_, cell) =>
    Number(positionOf(shape, cell).slice(0, dimension).filter(onBar).length >= dimension - 1),
  );
}

const DESIGNS = {
  solid: (grid: Grid) => new Float32Array(countOf(cellShape(grid))).fill(1),
  'thin frame': frame,
};

function sample(bench: Bench, model: DesignModel, stiffness: Float32Array): Promise<Sample> {
  return bench.withArena(async (arena) => {
    const analysis = analysisOf(arena, model);
    const assembly = await bench.stopwatch.time(() => assemble(arena, analysis, stiffness));
    const solution = await bench.stopwatch.time(() => analysis.respond({ tolerance: TOLERANCE }));
    const { counts, variant } = analysis.system.operator;
    return {
      unknowns: counts.nodes * variant.components,
      iterations: solution.result.iterations,
      assemblySeconds: assembly.seconds,
      solveSeconds: solution.seconds,
    };
  });
}

export async function solve(bench: Bench): Promise<Findings> {
  const { quick, repeats } = bench.settings;
  // A software adapter would spend minutes on the largest size.
  const sizes = bench.backend.info.software ? 2 : Infinity;
  const groups: Row[][] = [];
  for (const dimension of [2, 3] as const) {
    for (const [design, build] of Object.entries(DESIGNS)) {
      const rows: Row[] = [];
      for (const problem of ladder(dimension, quick).slice(0, sizes)) {
        bench.announce('Solving', problem);
        const model = await designModelOf(problem);
        const stiffness = build(model.grid);
        // The first solve compiles the kernels.
        if (rows.length === 0) await sample(bench, model, stiffness);
        const samples = await repeat(repeats, () => sample(bench, model, stiffness));
        rows.push({ design, shape: model.grid.cells, samples });
      }
      groups.push(rows);
    }
  }
  const all = ({ samples }: Row, key: keyof Sample): number[] => samples.map((each) => each[key]);
  const data = groups.flat();
  const table = tableOf(
    'Solve',
    data,
    { design: (row) => row.design, grid: (row) => gridSize(row.shape) },
    {
      DOF: (row) => whole(row.samples[0].unknowns),
      'assembly, ms': (row) => spread(all(row, 'assemblySeconds'), 1000),
      'solve, ms': (row) => spread(all(row, 'solveSeconds'), 1000),
      'CG iterations': (row) => whole(row.samples[0].iterations),
    },
  );
  const series = groups.map((rows) => ({
    name: `${rows[0].shape.length}D, ${rows[0].design}`,
    points: rows.map((row) => [row.samples[0].unknowns, median(all(row, 'solveSeconds'))] as const),
  }));
  const note = `From zero, to a relative error of ${TOLERANCE} in the energy norm.`;
  const plot = { title: 'One solve, seconds', xLabel: 'DOF', series };
  return { data, table: { ...table, note }, plot };
}
