import { cellShape, indexOf, nodeShape } from '../grid/grid.ts';
import { Cell } from '../grid/model.ts';
import { forEachInBlock } from '../problem/block.ts';
import type { LevelSet } from './level-set.ts';
import { measure } from './measure.ts';
import type { Part } from './part.ts';
import { resample } from './resample.ts';
import { Overhangs } from './rules/overhang.ts';
import { underRules } from './rules/ruled-level-set.ts';
import { draftOf } from './shape.ts';
import { bendPast } from './smoothing/bend.ts';
import { statesOf } from './smoothing/design-states.ts';
import { constantAxisOf, projected } from './smoothing/extrusion.ts';
import { type Smoothed, smoothCells } from './smoothing/smooth-cells.ts';
import { isOpen, RIM } from './smoothing/states.ts';

/** In cells. Past this, the surface is held at the cells' centres everywhere. */
const GREATEST_OFFSET = 0.5;

/** A relative error of the volume that is small enough for `gainAt` to correct unchecked. */
const LINEAR_RANGE = 0.01;

const MOST_STEPS = 5;

/** The smoothed design, and how many cells each of its own stands for. A prism is smoothed as an outline. */
function smoothDesign(part: Part, design: Uint8Array): [Smoothed, number] {
  const { grid, rules } = part;
  const states = statesOf(part, design);
  const axis =
    grid.cells.length === 3
      ? (rules?.extrude ?? constantAxisOf(cellShape(grid), states))
      : undefined;
  if (axis === undefined) return [smoothCells(grid.cells, states), 1];
  const lines = projected(grid, states, axis);
  const decided = (all: Uint8Array): number =>
    all.reduce((sum, state) => sum + Number(!isOpen(state)), 0);
  return [
    smoothCells(grid.cells.with(axis, 1), lines, axis),
    decided(states) / decided(lines) || 1,
  ];
}

/**
 * The shift, in cells, from a design's mirror plane to the middle of the true domain. They differ
 * where the domain is not a whole number of cells wide.
 */
function centringShift({ grid, cells, rules, bounds }: Part, axis: number): number {
  if (!rules?.symmetry.includes(axis)) return 0;
  const shape = cellShape(grid);
  let count = shape[axis] - 1;
  forEachInBlock({ start: [0, 0, 0].with(axis, count), end: shape }, (x, y, z) => {
    if (cells[indexOf(shape, x, y, z)] !== Cell.outside) count = shape[axis];
  });
  const excess = bounds.min[axis] + bounds.max[axis] - count;
  return Math.abs(excess) < 1 ? excess / 2 : 0;
}

/** The offset at which the estimated gain is `gain`, by bisection. */
function offsetFor(smoothed: Smoothed, gain: number): number {
  let offset = 0;
  for (let step = GREATEST_OFFSET / 2; step > 1e-4; step /= 2) {
    offset += Math.sign(gain - smoothed.gainAt(offset)) * step;
  }
  return offset;
}

/** In cells: the design's share of the true domain. */
function volumeOf({ grid, cells, volume }: Part, design: Uint8Array): number {
  let [solid, all] = [0, 0];
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === Cell.outside) continue;
    solid += design[cell];
    all++;
  }
  return ((solid / all) * volume) / grid.cellSize ** grid.cells.length;
}

/**
 * A smooth φ for a 0/1 design, with the design's connectivity and its share of the true domain's
 * volume. Its nodes are the centres of the problem's cells: only there can a member of one cell and a
 * gap of one cell both have a node. `resample` takes it to another grid.
 */
export function levelSetOf(part: Part, design: Uint8Array): LevelSet {
  const { grid, rules } = part;
  const { cellSize } = grid;
  const [smoothed, depth] = smoothDesign(part, design);
  const shift = grid.cells.map((_, axis) => centringShift(part, axis));
  const placed = (origin: readonly number[]): number[] =>
    origin.map((c, axis) => grid.origin[axis] + cellSize * c);
  const whole = {
    origin: placed(shift.map((c) => c + 0.5 - RIM)),
    cellSize,
    cells: grid.cells.map((count) => count + 2 * RIM - 1),
  };
  const levelSetAt = (offset: number): LevelSet => {
    const { grid: nodes, values } = smoothed.levelSetAt(offset);
    const inCells = {
      grid: { ...nodes, origin: nodes.origin.map((c, k) => c + shift[k]) },
      values,
    };
    if (rules?.overhang) {
      new Overhangs(nodeShape(nodes), rules.overhang).trim(
        values,
        (node) => smoothed.isOutside[node] === 1,
      );
      // That may cut a prop of one cell, which the rules then thicken instead.
      smoothed.restoreSigns(values);
    } else bendPast(part.cutter?.corners ?? [], inCells, smoothed.isDelicate);
    const levelSet = { grid: { ...nodes, origin: placed(inCells.grid.origin), cellSize }, values };
    return underRules(part, nodes.cells.includes(0) ? resample(levelSet, whole) : levelSet);
  };

  // The secant method, on the true volume against the estimated gain.
  const wanted = volumeOf(part, design);
  let [offset, slope] = [0, depth];
  let last: { gain: number; volume: number } | undefined;
  for (let step = 0; step < MOST_STEPS; step++) {
    const gain = smoothed.gainAt(offset);
    const { volume } = measure(draftOf(part, levelSetAt(offset)));
    if (last) slope = (volume - last.volume) / (gain - last.gain);
    if (!(slope > 0 && slope < Infinity)) break;
    offset = offsetFor(smoothed, gain + (wanted - volume) / slope);
    if (Math.abs(wanted - volume) <= LINEAR_RANGE * wanted) break;
    last = { gain, volume };
  }
  return levelSetAt(offset);
}
