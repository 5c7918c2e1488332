import { cellShape, countOf, type Grid } from '../grid/grid.ts';
import { Cell, type Model, type Rules } from '../grid/model.ts';
import { forEachFaceNeighbour } from '../grid/pieces.ts';
import { type Bounds, extentOf, pointAt } from '../problem/block.ts';
import type { ReadFile } from '../problem/regions.ts';
import { parseProblem, type Problem } from '../problem/schema.ts';
import { finestRuledLevel } from '../rules/levels.ts';
import type { Cutter, Regions } from './booleans/cutter.ts';
import type { Boundary } from './boundary.ts';
import { clippedContour } from './clip.ts';
import { measure } from './measure.ts';
import { depthIn, type Member, readMembers } from './members.ts';
import { smoothCells } from './smoothing/smooth-cells.ts';

/** The true geometry of a problem. Its members and `bounds` are in cells from the grid's origin. */
export interface Part extends Regions {
  readonly grid: Grid;
  /** One of `Cell` for each cell. Those outside are cut off by the true domain and `voids`. */
  readonly cells: Uint8Array;
  /** 1 for each cell outside the domain that no true surface cuts off, if there are any. */
  readonly uncut?: Uint8Array;
  readonly rules?: Rules;
  /** Under a draft angle, 1 for each cell at which the domain's walls stay as they are. */
  readonly flush?: Uint8Array;
  /** Of the domain. */
  readonly bounds: Bounds;
  /** Of the true domain without `keepVoid`, in the problem's units. */
  readonly volume: number;
  /** Absent if the domain fills its bounds and keeps no solids, so that no Boolean is needed. */
  readonly cutter?: Cutter;
  /** Where the shape follows cells instead of the input. */
  readonly warnings: readonly (readonly [where: string, cause: string])[];
}

/** In cells from the grid's origin: the plane of symmetry across an axis, if there is one. */
export function mirrorOf({ rules, bounds }: Part, axis: number): number | undefined {
  return rules?.symmetry.includes(axis) ? (bounds.min[axis] + bounds.max[axis]) / 2 : undefined;
}

/** Likewise, where a mould of two halves parts. */
export function partingOf(part: Part): number | undefined {
  const { axis = 0, inHalves } = part.rules?.draw ?? {};
  return inHalves ? (mirrorOf(part, axis) ?? part.grid.cells[axis] / 2) : undefined;
}

/** In cells: how far a place lies outside the domain, or within `keepVoid` or a kept solid. */
export function trespassOf({ grid, domain, voids, kept }: Part, place: readonly number[]): number {
  const [x, y, z = 0] = pointAt(grid, place);
  const outside = domain.length > 0 ? -depthIn(domain, x, y, z) : 0;
  return Math.max(0, outside, depthIn(voids, x, y, z), depthIn(kept, x, y, z)) / grid.cellSize;
}

function boxPart(grid: Grid, cells: Uint8Array, bounds: Bounds): Part {
  const volume = extentOf(bounds).reduce((all, length) => all * length * grid.cellSize, 1);
  return { grid, cells, bounds, volume, domain: [], voids: [], kept: [], warnings: [] };
}

/** The part that is all of a grid's box, for a design whose problem is not at hand. */
export function partOfGrid(grid: Grid): Part {
  const cells = new Uint8Array(countOf(cellShape(grid))).fill(Cell.free);
  return boxPart(grid, cells, { min: grid.cells.map(() => 0), max: grid.cells });
}

function isKept({ cells }: Model, member: Member): boolean {
  const roles = new Set<number>();
  member.forEachCell((cell) => roles.add(cells[cell]));
  return roles.has(Cell.kept) && !roles.has(Cell.free);
}

/** A member's cells, smoothed, with their neighbours in the domain, which it must overlap. */
function standIn({ grid, cells }: Model, member: Member): Boundary {
  const solid = new Uint8Array(cells.length);
  const shape = cellShape(grid);
  const reach = (next: number): void => void (solid[next] ||= Number(cells[next] !== Cell.outside));
  member.forEachCell((cell) => {
    solid[cell] = 1;
    forEachFaceNeighbour(shape, cell, reach);
  });
  return clippedContour(smoothCells(grid.cells, solid).levelSetAt(0), partOfGrid(grid).bounds);
}

function boundsOf({ dimension, positions }: Boundary): Bounds {
  const [min, max] = [Infinity, -Infinity].map((start) => Array<number>(dimension).fill(start));
  positions.forEach((c, i) => {
    min[i % dimension] = Math.min(min[i % dimension], c);
    max[i % dimension] = Math.max(max[i % dimension], c);
  });
  return { min, max };
}

/** The domain's volume where its true one is not known. */
function volumeOfCells({ grid, cells }: Model): number {
  const count = cells.reduce((sum, role) => sum + Number(role !== Cell.outside), 0);
  return count * grid.cellSize ** grid.cells.length;
}

async function cutPart(model: Model, regions: Regions): Promise<Part> {
  const { grid, cells, rules } = model;
  const { loadCutter } = await import('./booleans/cutter.ts');
  const cutter = await loadCutter(grid, regions, (member) => standIn(model, member));
  const { open, whole } = cutter;
  let uncut: Uint8Array | undefined;
  for (const hole of regions.voids.filter((member) => open.has(member))) {
    const marks = (uncut ??= new Uint8Array(cells.length));
    hole.forEachCell((cell) => (marks[cell] = 1));
  }
  const cause = 'is not a closed surface, so the exported shape follows its cells';
  return {
    ...regions,
    kept: regions.kept.filter((member) => !open.has(member)),
    grid,
    cells,
    uncut,
    rules,
    bounds: boundsOf(whole),
    volume: uncut ? volumeOfCells(model) : measure(whole).volume * grid.cellSize ** whole.dimension,
    cutter,
    warnings: [...open].map(({ path }) => [path, cause]),
  };
}

async function readGeometry(problem: Problem, model: Model, readFile?: ReadFile): Promise<Part> {
  const { grid, cells, rules } = model;
  const { domain, voids, others } = await readMembers(parseProblem(problem), grid, readFile);
  const regions = { domain, voids, kept: others.filter((member) => isKept(model, member)) };
  const [{ geometry }] = domain;
  if ('min' in geometry && domain.length + voids.length + regions.kept.length === 1) {
    return { ...boxPart(grid, cells, geometry), ...regions, rules };
  }
  try {
    return await cutPart(model, regions);
  } catch (cause) {
    // Memory may run out, or a page's policy bar the library. A long run must still be saved.
    const message = cause instanceof Error ? cause.message : String(cause);
    const reason = cause instanceof EvalError ? "the page's policy bars unsafe-eval" : message;
    const warning = `could not be cut exactly (${reason}), so the exported shape follows its cells`;
    const uncut = cells.map((role) => Number(role === Cell.outside));
    const volume = volumeOfCells(model);
    return { ...partOfGrid(grid), cells, uncut, volume, rules, warnings: [['domain', warning]] };
  }
}

/** Reads the true domain, voids and kept solids of a problem whose model has been loaded. */
export async function readPart(problem: Problem, model: Model, readFile?: ReadFile): Promise<Part> {
  const part = await readGeometry(problem, model, readFile);
  if (model.physics === 'source-control' || !model.rules?.draw?.draft) return part;
  return { ...part, flush: finestRuledLevel(model).ruled?.draft?.flush };
}
