import { cellShape, countOf, indexOf } from '../grid/grid.ts';
import { Cell } from '../grid/model.ts';
import { forEachInBlock } from '../problem/block.ts';
import type { LevelSet } from './level-set.ts';
import { measure } from './measure.ts';
import type { Part } from './part.ts';
import { resample } from './resample.ts';
import { closeUnderRules } from './rule-closure.ts';
import { draftOf } from './shape.ts';
import { statesOf } from './smoothing/design-states.ts';
import { type Smoothed, smoothCells } from './smoothing/smooth-cells.ts';
import { isOpen, RIM, State } from './smoothing/states.ts';

/** In cells. Past this, the surface is held at the cells' centres everywhere. */
const GREATEST_OFFSET = 0.5;

/** A relative error of the volume that is small enough for `gainAt` to correct unchecked. */
const LINEAR_RANGE = 0.01;

const MOST_STEPS = 5;

/** What a line of an extrusion shows, from the weakest to the strongest. */
const PRECEDENCE: number[] = [State.outside, State.kept, State.empty, State.solid, State.held];

/** The smoothed design, and how many cells each of its own stands for. An extrusion is smoothed as an outline. */
function smoothDesign(part: Part, design: Uint8Array): [Smoothed, number] {
  const { grid, rules } = part;
  const states = statesOf(part, design);
  const axis = rules?.extrude;
  if (axis === undefined || grid.cells.length === 2) return [smoothCells(grid.cells, states), 1];
  const counts = grid.cells.with(axis, 1);
  const shape = cellShape({ ...grid, cells: counts });
  const lines = new Uint8Array(countOf(shape)).fill(State.outside);
  let cell = 0;
  forEachInBlock({ start: [0, 0, 0], end: grid.cells }, (x, y, z) => {
    const line = indexOf(shape, x % shape[0], y % shape[1], z % shape[2]);
    const state = states[cell++];
    if (PRECEDENCE.indexOf(state) > PRECEDENCE.indexOf(lines[line])) lines[line] = state;
  });
  const decided = (all: Uint8Array): number => all.reduce((sum, state) => sum + Number(!isOpen(state)), 0);
  return [smoothCells(counts, lines, axis), decided(states) / decided(lines) || 1];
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
function volumeOf({ grid, cells, uncut, volume }: Part, design: Uint8Array): number {
  let [solid, all] = [0, 0];
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] !== Cell.outside) solid += design[cell];
    if (cells[cell] !== Cell.outside || uncut?.[cell]) all++;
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
  const start = grid.origin.map((low, axis) => low + cellSize * centringShift(part, axis));
  const whole = {
    origin: start.map((low) => low + cellSize * (0.5 - RIM)),
    cellSize,
    cells: grid.cells.map((count) => count + 2 * RIM - 1),
  };
  const levelSetAt = (offset: number): LevelSet => {
    const { grid: nodes, values } = smoothed.levelSetAt(offset);
    const origin = nodes.origin.map((c, axis) => start[axis] + cellSize * c);
    const levelSet = { grid: { origin, cellSize, cells: nodes.cells }, values };
    if (rules?.overhang) {
      closeUnderRules(levelSet, rules, smoothed.isOutside);
      // A prop of one cell is better a little too steep than cut.
      smoothed.restoreSigns(values);
    }
    closeUnderRules(levelSet, rules && { ...rules, overhang: undefined }, smoothed.isOutside);
    return nodes.cells.includes(0) ? resample(levelSet, whole) : levelSet;
  };

  const wanted = volumeOf(part, design);
  let offset = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const missing = wanted - measure(draftOf(part, levelSetAt(offset))).volume;
    const before = offset;
    offset = offsetFor(smoothed, smoothed.gainAt(offset) + missing / depth);
    if (Math.abs(missing) <= LINEAR_RANGE * wanted || offset === before) break;
  }
  return levelSetAt(offset);
}
