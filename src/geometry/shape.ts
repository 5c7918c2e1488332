import { cellShape, type Grid, nodeShape } from '../grid/grid.ts';
import { Cell } from '../grid/model.ts';
import { findPieces } from '../grid/pieces.ts';
import { inCells } from '../problem/block.ts';
import type { Warn } from '../problem/shapes.ts';
import type { Boundary } from './boundary.ts';
import { clippedContour } from './clip.ts';
import { type Draft, filterFacets, placed } from './draft.ts';
import type { LevelSet } from './level-set.ts';
import { measure, shellsOf } from './measure.ts';
import type { Part } from './part.ts';
import { edgeUnitOf, remesh } from './remesh/remesh.ts';
import { resample } from './resample.ts';
import { underRules } from './rules/ruled-level-set.ts';
import { constantAxisOf } from './smoothing/extrusion.ts';

/** In cells of φ: the mean thickness under which a piece or a cavity is a crumb, left by a Boolean or not. */
const [THINNEST_CUT, THINNEST] = [0.3, 0.05];

/** In cells: how far past the domain's bounds the design is capped, if a Boolean is to cut it. */
const OVERLAP = 0.4;

function withoutCrumbs(draft: Draft, thinnest: number): Draft {
  const { shells, indices } = shellsOf(draft);
  const largest = shells.reduce((most, { volume }) => Math.max(most, volume), 0);
  const stays = shells.map(
    ({ volume, area }) => volume === largest || 2 * Math.abs(volume) > thinnest * area,
  );
  return stays.includes(false) ? filterFacets(draft, (facet) => stays[indices[facet]]) : draft;
}

/** The shape before it is remeshed. */
export function draftOf({ grid, bounds, cutter }: Part, levelSet: LevelSet): Draft {
  const cellSize = levelSet.grid.cellSize / grid.cellSize;
  const origin = levelSet.grid.origin.map((c, axis) => inCells(grid, axis, c));
  const inPlace = { ...levelSet, grid: { ...levelSet.grid, origin, cellSize } };
  if (!cutter) return withoutCrumbs(clippedContour(inPlace, bounds), THINNEST * cellSize);
  const box = { min: bounds.min.map((c) => c - OVERLAP), max: bounds.max.map((c) => c + OVERLAP) };
  return withoutCrumbs(cutter.cut(clippedContour(inPlace, box)), THINNEST_CUT * cellSize);
}

/** The set that is everywhere, or with `uncut` cells everywhere else. */
function everywhere({ grid, uncut }: Part): LevelSet {
  if (uncut) return { grid: centresOf(grid), values: Float32Array.from(uncut, (cut) => 0.5 - cut) };
  const cellSize = grid.cellSize * edgeUnitOf(grid);
  return {
    grid: { ...grid, cellSize, cells: grid.cells.map(() => 0) },
    values: Float32Array.of(1),
  };
}

function centresOf({ origin, cellSize, cells }: Grid): Grid {
  return { origin: origin.map((c) => c + cellSize / 2), cellSize, cells: cells.map((n) => n - 1) };
}

/** How many pieces the set has, as far as the problem's cells can tell. */
function piecesInCells({ grid, cells }: Part, levelSet: LevelSet): number {
  const { values } = resample(levelSet, centresOf(grid));
  const solid = cells.map((role, cell) =>
    Number(role === Cell.kept || (role === Cell.free && values[cell] > 0)),
  );
  return findPieces(cellShape(grid), solid).count;
}

/** (({φ > 0} ∪ kept solids) ∩ domain) − keepVoid, or without a level set the whole domain. */
export function boundaryOf(
  part: Part,
  levelSet: LevelSet | undefined,
  warn: Warn,
): Promise<Boundary> {
  const { grid, cutter, uncut } = part;
  for (const [where, cause] of part.warnings) warn(where, cause);
  const set = levelSet ? underRules(part, levelSet) : everywhere(part);
  const draft =
    cutter && !levelSet && !uncut ? withoutCrumbs(cutter.whole, THINNEST) : draftOf(part, set);
  const pieces = cutter ? measure(draft).pieces : 1;
  if (pieces > 1 && pieces > piecesInCells(part, set)) {
    const cause = 'has a gap or a hole that its cells miss, and that cuts the exported shape apart';
    warn('resolution', `is too low: the domain ${cause}`);
  }
  const fineness = Math.min(1, set.grid.cellSize / grid.cellSize);
  const extrude = constantAxisOf(nodeShape(set.grid), set.values);
  return Promise.resolve(placed(remesh(draft, part, fineness, extrude), grid));
}
