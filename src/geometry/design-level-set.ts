import { Cell } from '../grid/model.ts';
import type { LevelSet } from './level-set.ts';
import { measure } from './measure.ts';
import type { Part } from './part.ts';
import { draftOf } from './shape.ts';
import { statesOf } from './smoothing/design-states.ts';
import { type Smoothed, smoothCells } from './smoothing/smooth-cells.ts';

/** In cells. Past this, the surface is held at the cells' centres everywhere. */
const GREATEST_OFFSET = 0.5;

/** A relative error of the volume that is small enough for `gainAt` to correct unchecked. */
const LINEAR_RANGE = 0.005;

const MOST_STEPS = 5;

/** The offset at which the estimated gain is `gain`, by bisection. */
function offsetFor(smoothed: Smoothed, gain: number): number {
  let offset = 0;
  for (let step = GREATEST_OFFSET / 2; step > 1e-5; step /= 2) {
    offset += Math.sign(gain - smoothed.gainAt(offset)) * step;
  }
  return offset;
}

/**
 * A smooth φ for a 0/1 design, with the design's connectivity and its share of the true domain's
 * volume. Its nodes are the centres of the problem's cells: only there can a member of one cell and a
 * gap of one cell both have a node. `resample` takes it to another grid.
 */
export function levelSetOf(part: Part, design: Uint8Array): LevelSet {
  const { grid, cells, uncut } = part;
  const smoothed = smoothCells(grid.cells, statesOf(part, design));
  const levelSetAt = (offset: number): LevelSet => {
    const { grid: nodes, values } = smoothed.levelSetAt(offset);
    const origin = nodes.origin.map((c, axis) => grid.origin[axis] + grid.cellSize * c);
    return { grid: { origin, cellSize: grid.cellSize, cells: nodes.cells }, values };
  };

  let [solid, all] = [0, 0];
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] !== Cell.outside) solid += design[cell];
    if (cells[cell] !== Cell.outside || uncut?.[cell]) all++;
  }
  const wanted = ((solid / all) * part.volume) / grid.cellSize ** grid.cells.length;
  let offset = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const missing = wanted - measure(draftOf(part, levelSetAt(offset))).volume;
    const before = offset;
    offset = offsetFor(smoothed, smoothed.gainAt(offset) + missing);
    if (Math.abs(missing) <= LINEAR_RANGE * wanted || offset === before) break;
  }
  return levelSetAt(offset);
}
