import { cellShape, dimensionOf, indexOf, nodeShape } from '../grid/grid.ts';
import type { Grid } from '../grid/grid.ts';
import type { SourceControlModel } from '../grid/model.ts';
import { forEachInBlock, pointAt } from './block.ts';
import { compileFormula } from './formula.ts';
import type { Layout } from './layout.ts';
import { LIMITS } from './limits.ts';
import { AXIS_NAMES, formatNumber, formatPoint, refuse } from './messages.ts';
import type { RegionReader } from './regions.ts';
import { clampedTo, readSampledField } from './sampled-field.ts';
import type { PointFunction } from './sampled-field.ts';
import type { ProblemOf } from './schema.ts';

/** One thread sums all the finest cells of a leaf, and larger leaves would trip a watchdog. */
const MOST_START_DEPTH = { 2: 8, 3: 5 };

type SourceControlProblem = ProblemOf<'source-control'>;

interface Sample {
  readonly value: number;
  readonly point: readonly number[];
}

const DEFAULT_START_RESOLUTION = { 2: 32, 3: 8 };

/** Fixes every node but those that domain cells surround. */
function fixBoundary({ grid, cells, fixed }: Layout): void {
  const [cellCounts, nodeCounts] = [cellShape(grid), nodeShape(grid)];
  const layers = dimensionOf(grid) - 1;
  const corners: number[] = [];
  forEachInBlock({ start: [0, 0, 0], end: [2, 2, layers] }, (x, y, z) => {
    corners.push(indexOf(cellCounts, x, y, z));
  });
  fixed.fill(1);
  forEachInBlock({ start: [1, 1, layers - 1], end: cellCounts }, (x, y, z) => {
    const highest = indexOf(cellCounts, x, y, z);
    if (corners.every((back) => cells[highest - back])) fixed[indexOf(nodeCounts, x, y, z)] = 0;
  });
  if (!fixed.includes(0)) {
    refuse('resolution', 'leaves the domain no inner node, so the state is zero; raise it');
  }
}

function describe({ value, point }: Sample): string {
  return `${formatNumber(value)} at ${formatPoint(point)}`;
}

/** Compiles a formula of position, which must be finite on every node, and finds its extremes. */
function formulaOn(
  grid: Grid,
  text: string,
  where: string,
): { valueAt: PointFunction; least: Sample; largest: Sample } {
  const formula = compileFormula(text, AXIS_NAMES.slice(0, dimensionOf(grid)), where);
  let least: Sample = { value: Infinity, point: [] };
  let largest: Sample = { value: -Infinity, point: [] };
  forEachInBlock({ start: [0, 0, 0], end: nodeShape(grid) }, (x, y, z) => {
    const point = pointAt(grid, [x, y, z]);
    const value = formula(point);
    if (!Number.isFinite(value)) {
      refuse(where, `is ${describe({ value, point })}, but must be finite on the whole grid`);
    }
    if (value < least.value) least = { value, point };
    if (value > largest.value) largest = { value, point };
  });
  return { valueAt: clampedTo(grid, formula), least, largest };
}

async function targetOf(
  { target }: SourceControlProblem,
  grid: Grid,
  regions: RegionReader,
): Promise<PointFunction> {
  if ('formula' in target) return formulaOn(grid, target.formula, 'target.formula').valueAt;
  const { where, read } = regions.fileAt(target.field, 'target.field');
  return readSampledField(await read(), where, grid);
}

function weightOf(text: string, grid: Grid): PointFunction {
  const { valueAt, least, largest } = formulaOn(grid, text, 'weight');
  if (least.value <= 0) refuse('weight', `is ${describe(least)}, but must be above 0`);
  if (largest.value > LIMITS.weightRatio * least.value) {
    const range = `is ${describe(largest)} and ${describe(least)}`;
    refuse('weight', `${range}, but may vary by a factor of at most ${LIMITS.weightRatio}`);
  }
  return valueAt;
}

export async function sourceControlModel(
  problem: SourceControlProblem,
  layout: Layout,
  regions: RegionReader,
): Promise<SourceControlModel> {
  const { grid, cells, fixed } = layout;
  const { resolution, startResolution = DEFAULT_START_RESOLUTION[dimensionOf(grid)] } = problem;
  fixBoundary(layout);
  layout.thin?.report([undefined]);
  return {
    physics: 'source-control',
    grid,
    cells,
    fixed,
    volumePrice: problem.volumePrice,
    epsilon: problem.epsilon,
    startDepth: Math.min(
      Math.max(0, Math.round(Math.log2(resolution / startResolution))),
      MOST_START_DEPTH[dimensionOf(layout.grid)],
    ),
    target: await targetOf(problem, grid, regions),
    weight: problem.weight === undefined ? undefined : weightOf(problem.weight, grid),
  };
}
