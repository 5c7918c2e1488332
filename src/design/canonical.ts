import { canonicalOrder, type AxisOrder } from '../grid/axis-order.ts';
import type { MaterialModel, NodalVector } from '../grid/model.ts';
import type { Result, Snapshot } from '../record.ts';
import type { RunOptions } from './ledger.ts';
import { reordered } from './reordered.ts';

type Run = Omit<Result, 'warnings'>;

/** Loads are told apart to this share of the largest, so that the rounding of units has no say. */
const GRAIN = 2 ** -16;

function coarsely(values: Float64Array | readonly number[]): Float64Array {
  const all = Float64Array.from(values);
  const grain = GRAIN * all.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return all.map((value) => value && Math.round(value / grain));
}

function vectorsOf(model: MaterialModel): NodalVector[] {
  if (model.physics === 'heat') return [model.sources];
  if (model.physics === 'mechanism') return [model.input, model.output];
  return [
    ...model.loadCases.map(({ forces }) => forces),
    ...(model.limits?.displacement ?? []).map(({ shares }) => shares),
  ];
}

/** All of a model that depends on the order of its axes. */
function fingerprintOf(model: MaterialModel): ArrayLike<number>[] {
  const { symmetry = [], extrude = 0, draw, overhang, voids = [] } = model.rules ?? {};
  const { loadCases = [], singular = [] } = model.physics === 'elasticity' ? model : {};
  return [
    model.fixed,
    ...vectorsOf(model).flatMap(({ nodes, values }) => [nodes, coarsely(values)]),
    ...loadCases.map(({ bodyForce = [] }) => coarsely(bodyForce)),
    model.cells,
    [...symmetry, extrude, draw?.axis ?? 0, overhang?.axis ?? 0],
    voids,
    singular,
  ];
}

/** The one model that stands for all namings of this one's axes, and the order that leads to it. */
export function canonical(model: MaterialModel): { model: MaterialModel; order: AxisOrder } {
  const order = canonicalOrder(model.grid, (each) => fingerprintOf(reordered(model, each)));
  return { order, model: order.isIdentity && !model.rules ? model : reordered(model, order) };
}

function snapshotIn(order: AxisOrder, { grid, ...arrays }: Snapshot): Snapshot {
  return {
    grid: order.grid(grid),
    design: order.cells(grid, arrays.design),
    density: order.cells(grid, arrays.density),
    gradient: order.cells(grid, arrays.gradient),
    flipped: order.cells(grid, arrays.flipped),
  };
}

/**
 * Runs a search with the axes in their canonical order, while the caller sees only the given one.
 * A search cuts ties by cell index and rounds its sums in that order, and a few cells can tip it
 * into another topology. So the names of the axes would otherwise change the design.
 */
export async function inCanonicalOrder<Found extends Run>(
  given: MaterialModel,
  options: RunOptions,
  search: (model: MaterialModel, options: RunOptions) => Promise<Found>,
): Promise<Found> {
  const { model, order } = canonical(given);
  if (order.isIdentity) return search(model, options);
  const back = order.inverse;
  const { initial, onProgress } = options;
  const found = await search(model, {
    ...options,
    initial: initial && {
      grid: order.grid(initial.grid),
      design: order.cells(initial.grid, initial.design),
    },
    onProgress: (progress) =>
      onProgress?.({
        ...progress,
        snapshot: async () => snapshotIn(back, await progress.snapshot()),
      }),
  });
  const { record, design, fields } = found;
  return {
    ...found,
    record: { ...record, grid: given.grid },
    design: back.cells(model.grid, design),
    fields: fields.map((field) => back.field(model.grid, field)),
  };
}
