import { cellShape, positionOf, stridesOf, type Grid } from '../grid/grid.ts';
import { pointAt } from './block.ts';
import type { Chord, Lines } from './chords.ts';

/** A place where a solid, or a gap, is too thin for the cells. */
export interface Wall {
  readonly point: readonly number[];
  /** The index of the cell that holds the point. */
  readonly cell: number;
  /** In the problem's units. */
  readonly thickness: number;
  /** The largest cell that holds it, joined by faces. */
  readonly cellSize: number;
  /** Whether the cells miss it or break it there, and do not just make it thicker. */
  readonly isLost: boolean;
}

/** In cells. No wall that cells fail to hold has a longer chord, along the axis nearest its normal. */
export const LONGEST_CHORD = 3;
/** In cells. How far along its line the next chord of the same wall may lie. */
const NEAR = 1.5;
/** Chords within this ratio are as long as each other. */
const ALIKE = 0.9;
/** In cells. To make a wall this thick a whole cell is an ordinary rounding. */
const THICK_ENOUGH = 0.9;
/** Lines sample a curved wall, and may pass by its thinnest or steepest place. */
const CURVED_MARGIN = 1.15;
/** In cells. Single precision moves a face by less. */
const ROUNDING = 1e-4;

/** The chords that continue one, on the next line or two to one side. */
type Row = readonly Chord[];

const nearestOf = (rows: readonly Row[]): Chord[] => rows.map(([next]) => next);
const lengthOf = ([from, to]: Chord): number => to - from;
const middleOf = ([from, to]: Chord): number => (from + to) / 2;

/** Whether some layer of cells has its centres in both chords. */
function shareCentre(a: Chord, b: Chord): boolean {
  const [from, to] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
  return Math.ceil(from - 0.5 - ROUNDING) <= Math.floor(to - 0.5 + ROUNDING);
}

function nextTo(chord: Chord, others: readonly Chord[] = []): Chord | undefined {
  const distance = ([from, to]: Chord): number =>
    Math.abs(Math.min(Math.max(middleOf(chord), from), to) - middleOf(chord));
  return others
    .filter((other) => distance(other) < NEAR)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/**
 * Whether a chord crosses a wall or a neck, to judge by those on the lines to each side. One that
 * grazes a thick body, or cuts the tip of a wedge, has a longer one on one side only.
 */
function crossesWall(chord: Chord, sides: readonly (readonly Chord[])[]): boolean {
  const ratios = sides.map((pair) => pair.map((other) => lengthOf(other) / lengthOf(chord)));
  return (
    ratios.some(({ length }) => length > 0) &&
    ratios.every((pair) => pair.every((r) => r > ALIKE && (pair.length > 1 || r < 1 / ALIKE)))
  );
}

/**
 * How much thinner a neck is between the lines than on this one, by a parabola through the nearest
 * three. At the root of an even wall the chords grow to one side only, or by one step.
 */
function dipOf(length: number, rows: readonly Row[]): number {
  const grows = (row: Row): boolean => row.some((other) => lengthOf(other) * ALIKE > length);
  const isStep = ([next, last]: Row): boolean =>
    last && Math.abs(lengthOf(next) - lengthOf(last)) < ROUNDING;
  if (rows.length < 2 || !rows.every(grows) || rows.some(isStep)) return 0;
  const [a, b] = rows.map(([next]) => lengthOf(next) - length);
  return a + b > ROUNDING ? Math.min((a - b) ** 2 / (8 * (a + b)), length / 3) : 0;
}

/** With s its slopes, a plane wall of chord c is c/√(1 + Σs²) thick, and joined if c ≥ 1 + Σ|s|. */
function measure(chord: Chord, rows: readonly Row[][]): Omit<Wall, 'point' | 'cell'> {
  const sides = rows.map(nearestOf);
  const length = lengthOf(chord);
  const alike = sides.map((pair) => pair.filter((other) => ALIKE * lengthOf(other) < length));
  const slopes = alike.map((pair) =>
    Math.max(0, ...pair.map((other) => Math.abs(middleOf(other) - middleOf(chord)))),
  );
  const least = rows.reduce((rest, pair) => rest - dipOf(length, pair), length);
  const steps = slopes.reduce((sum, slope) => sum + slope, 1);
  const isPlain =
    steps < 1 + ROUNDING &&
    least === length &&
    alike.every((pair, k) => pair.length > 0 || sides[k].length === 0) &&
    alike.flat().every((other) => Math.abs(lengthOf(other) - length) < ROUNDING);
  return {
    thickness: least / Math.hypot(1, ...slopes),
    // Cuts on both sides take both centres from a wall of exactly one cell.
    cellSize: least / (isPlain ? 1 + ROUNDING : CURVED_MARGIN * steps),
    isLost: [chord, ...alike.flat()].some((other) => !shareCentre(chord, other)),
  };
}

/** The places where lines along an axis cross a wall that is lost, or thinner than a cell. */
export function* wallsAcross(lines: Lines, grid: Grid, axis: number): Generator<Wall> {
  const shape = cellShape(grid);
  const across = [...grid.cells.keys()].filter((other) => other !== axis);
  for (const [line, chords] of lines) {
    for (const chord of chords) {
      if (lengthOf(chord) > LONGEST_CHORD) continue;
      const cell = positionOf(shape, line);
      const rowFrom = (last: Chord, k: number, step: number): Row => {
        const isNear = Math.abs(step) <= 2 && cell[k] + step >= 0 && cell[k] + step < shape[k];
        const next = isNear && nextTo(last, lines.get(line + step * stridesOf(shape)[k]));
        return next ? [next, ...rowFrom(next, k, step + Math.sign(step))] : [];
      };
      const rows = across.map((k) =>
        [-1, 1].map((step) => rowFrom(chord, k, step)).filter(({ length }) => length > 0),
      );
      if (!crossesWall(chord, rows.map(nearestOf))) continue;
      const { thickness, cellSize, isLost } = measure(chord, rows);
      if (!isLost && thickness > THICK_ENOUGH) continue;
      const along = Math.min(Math.max(Math.floor(middleOf(chord)), 0), shape[axis] - 1);
      yield {
        cell: line + along * stridesOf(shape)[axis],
        point: pointAt(grid, cell.map((at) => at + 0.5).with(axis, middleOf(chord))),
        thickness: thickness * grid.cellSize,
        cellSize: cellSize * grid.cellSize,
        isLost,
      };
    }
  }
}
