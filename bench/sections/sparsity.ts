import { FilteredDesign } from '../../src/design/filtered-design.ts';
import { planRun } from '../../src/design/plan.ts';
import { cellShape, positionOf, type Triple } from '../../src/grid/grid.ts';
import { Cell } from '../../src/grid/model.ts';
import { physicsOf } from '../../src/jobs.ts';
import type { Bench } from '../bench.ts';
import { caseOf, designModelOf, type DesignModel, type ProblemName } from '../problems.ts';
import { percent, whole } from '../report/format.ts';
import type { Findings } from '../report/report.ts';
import { tableOf } from '../report/table.ts';

const PROBLEMS: ProblemName[] = ['mbb', 'cantilever-slender', 'cantilever-3d', 'bracket'];
/** Packed cells are bricks of one. */
const LAYOUTS = { 'packed cells': 1, 'bricks of 4': 4, 'bricks of 8': 8, uniform: Infinity };

/** The domain's cells in the bricks that hold an active cell. */
export function cellsInBricks(
  shape: Triple,
  cells: Uint8Array,
  active: ArrayLike<number>,
  side: number,
): number {
  const brickOf = (cell: number): number =>
    positionOf(shape, cell).reduce((key, at, axis) => key * shape[axis] + Math.floor(at / side), 0);
  const live = new Uint8Array(cells.length);
  cells.forEach((_, cell) => active[cell] && (live[brickOf(cell)] = 1));
  return cells.reduce(
    (sum, kind, cell) => sum + (kind === Cell.outside ? 0 : live[brickOf(cell)]),
    0,
  );
}

/** The stiffness that the last descent solves with: that of the design and its filter's fringe. */
function stiffnessOf(bench: Bench, model: DesignModel, design: Uint8Array): Promise<Float32Array> {
  const physics = physicsOf(model);
  const [{ level, regularization }] = planRun(model, physics).finish.slice(-1);
  return bench.withArena(async (arena) => {
    const field = new FilteredDesign(arena, level, physics, regularization);
    field.smooth(arena.upload(new Float32Array(design)));
    return new Float32Array(await arena.backend.read(field.scratch[0]));
  });
}

export async function sparsity(bench: Bench): Promise<Findings> {
  const data: { name: string; solid: number; solved: Record<string, number> }[] = [];
  for (const name of PROBLEMS) {
    const { design } = await bench.optimized(name);
    const model = await designModelOf(caseOf(name, bench.settings.quick));
    const stiffness = await stiffnessOf(bench, model, design);
    const counts = Object.entries(LAYOUTS).map(
      ([layout, side]) =>
        [layout, cellsInBricks(cellShape(model.grid), model.cells, stiffness, side)] as const,
    );
    const solid = design.reduce((sum, cell) => sum + cell, 0);
    data.push({ name, solid, solved: Object.fromEntries(counts) });
  }
  type Row = (typeof data)[number];
  const layouts = Object.keys(LAYOUTS);
  const share = (row: Row, count: number): string =>
    `${whole(count)} (${percent(count / row.solved.uniform)})`;
  const table = tableOf(
    'Cells solved for',
    data,
    { problem: (row) => row.name },
    {
      solid: (row) => share(row, row.solid),
      ...Object.fromEntries(
        layouts.map((layout) => [layout, (row: Row) => share(row, row.solved[layout])]),
      ),
    },
  );
  const series = layouts.map((name) => ({
    name,
    values: data.map(({ solved }) => (100 * solved[name]) / solved.uniform),
  }));
  const plot = { title: 'Cells solved for, % of the domain', groups: PROBLEMS, series };
  return { data, table, plot };
}
