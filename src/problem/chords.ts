import { cellShape, type Grid } from '../grid/grid.ts';
import { blockWithin, forEachInBlock, inCells, pointAt, type Bounds } from './block.ts';

/** A stretch of a line. */
export type Chord = readonly [from: number, to: number];

/** Takes a cell of a line, and a chord of that line in cells from the grid's origin. */
export type ChordVisitor = (cell: readonly number[], chord: Chord) => void;

/** Visits the chords of a shape on each line through the centres of cells along an axis. */
export type Chords = (grid: Grid, axis: number, visit: ChordVisitor) => void;

/** The chords on each line that has any, in order and apart. Lines go by `lineOf`. */
export type Lines = Map<number, Chord[]>;

/** In cells. A thinner gap or sliver is a crack in a mesh, or the rounding of faces that coincide. */
const HAIR = 0.01;

/** Along one axis. More would take more memory than the grid. */
export const MOST_CHORDS = 500_000;

/** Of a convex shape. `chordAt` gives the coordinates along `axis` on the line through a point. */
export function convexChords(
  bounds: Bounds,
  chordAt: (point: readonly number[], axis: number) => Chord,
): Chords {
  return (grid, axis, visit) => {
    const { start, end } = blockWithin(grid, bounds);
    forEachInBlock({ start: start.with(axis, 0), end: end.with(axis, 1) }, (...cell) => {
      const centre = cell.map((at) => at + 0.5);
      const [from, to] = chordAt(pointAt(grid, centre), axis);
      if (from < to) visit(cell, [inCells(grid, axis, from), inCells(grid, axis, to)]);
    });
  };
}

/** The index of the first cell of the line through a cell. */
function lineOf(grid: Grid, axis: number, cell: readonly number[]): number {
  const shape = cellShape(grid);
  return cell.reduceRight((index, at, k) => index * shape[k] + (k === axis ? 0 : at), 0);
}

/** Empty if there are too many chords to hold. */
export function unionOf(members: readonly Chords[], grid: Grid, axis: number): Lines {
  const lines: Lines = new Map();
  let count = 0;
  for (const chords of members) {
    chords(grid, axis, (cell, chord) => {
      if (++count > MOST_CHORDS) return;
      const line = lineOf(grid, axis, cell);
      if (!lines.get(line)?.push(chord)) lines.set(line, [chord]);
    });
    if (count > MOST_CHORDS) return new Map();
  }
  for (const [line, chords] of lines) {
    const merged: [number, number][] = [];
    for (const [from, to] of chords.sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && from < last[1] + HAIR) last[1] = Math.max(last[1], to);
      else merged.push([from, to]);
    }
    lines.set(line, merged);
  }
  return lines;
}

function mapLines(lines: Lines, change: (chords: Chord[], line: number) => Chord[]): Lines {
  const changed: Lines = new Map();
  lines.forEach((chords, line) => changed.set(line, change(chords, line)));
  return changed;
}

function between(chords: readonly Chord[]): Chord[] {
  return chords.slice(1).map(([from], i) => [chords[i][1], from]);
}

function overlaps(these: readonly Chord[], those: readonly Chord[]): Chord[] {
  const shared: Chord[] = [];
  for (let i = 0, j = 0; i < these.length && j < those.length;) {
    const [from, to] = [Math.max(these[i][0], those[j][0]), Math.min(these[i][1], those[j][1])];
    if (to - from > HAIR) shared.push([from, to]);
    if (these[i][1] < those[j][1]) i++;
    else j++;
  }
  return shared;
}

/** What lies between the chords of each line. */
export function gapsOf(lines: Lines): Lines {
  return mapLines(lines, between);
}

export function intersection(these: Lines, those: Lines): Lines {
  return mapLines(these, (chords, line) => overlaps(chords, those.get(line) ?? []));
}

export function difference(these: Lines, those: Lines): Lines {
  return mapLines(these, (chords, line) => {
    const cuts = those.get(line);
    if (!cuts) return chords.filter((chord) => chord[1] - chord[0] > HAIR);
    return overlaps(chords, between([[-Infinity, -Infinity], ...cuts, [Infinity, Infinity]]));
  });
}
