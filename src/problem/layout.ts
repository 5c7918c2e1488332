import { cellShape, countOf, nodeShape } from '../grid/grid.ts';
import type { Grid } from '../grid/grid.ts';
import { Cell, type Support } from '../grid/model.ts';
import type { Seat } from '../grid/seats.ts';
import { enclose, extentOf } from './block.ts';
import type { Bounds } from './block.ts';
import { LIMITS } from './limits.ts';
import { AXIS_NAMES, formatCount, refuse } from './messages.ts';
import { explainMiss, explainStray } from './miss.ts';
import { select } from './selection.ts';
import type { Reach, Selection } from './selection.ts';
import type { Shape, Warn } from './shapes.ts';
import type { ThinFeatures } from './thin.ts';

/** What one region of the problem selected. */
export interface RegionReport {
  /** Its field, such as `loads[0].region`. */
  readonly path: string;
  /** The domain cells that it holds or, as a face, an edge or a point, touches. */
  readonly cells: number;
  readonly nodes: number;
}

/** In cells. An extent that overshoots a whole count by less gets no further layer. */
const OVERSHOOT = 1e-4;

function fitGrid(bounds: Bounds, resolution: number): Grid {
  const extent = extentOf(bounds);
  const cellSize = Math.max(...extent) / resolution;
  if (!(cellSize > 0 && cellSize < Infinity)) refuse('domain', 'has no finite, non-zero size');
  const cells = extent.map((length) => Math.max(1, Math.ceil(length / cellSize - OVERSHOOT)));
  const grid = { origin: bounds.min, cellSize, cells };
  if (countOf(cellShape(grid)) > LIMITS.cells) {
    const limit = formatCount(LIMITS.cells);
    refuse('resolution', `gives ${cells.join(' × ')} cells, more than the limit of ${limit}`);
  }
  return grid;
}

function requireVolume(shapes: readonly Shape[]): void {
  const patch = shapes.find(({ surfaceOf }) => surfaceOf);
  if (patch) refuse(patch.path, 'cannot be some faces alone, which have no inside');
  const flat = shapes.find(({ flatAxes }) => flatAxes.length > 0);
  if (!flat) return;
  const advice = flat.min.length === 3 ? '; a 2D problem has two coordinates' : '';
  refuse(flat.path, `has no thickness along ${AXIS_NAMES[flat.flatAxes[0]]}${advice}`);
}

/** The grid's cells and nodes, as the regions of a problem are laid on them one by one. */
export class Layout {
  readonly grid: Grid;
  readonly cells: Uint8Array;
  readonly fixed: Uint8Array;
  readonly supports: Support[] = [];
  readonly seats = new Map<string, Seat>();
  readonly reports: RegionReport[] = [];
  readonly warn: Warn;
  /** 1 for each cell that was cut out. To all but the rules, these are just outside the domain. */
  voids?: Uint8Array;
  readonly domain: readonly Shape[];
  keepVoid: readonly Shape[] = [];
  /** What the cells do not hold of the true part. */
  thin?: ThinFeatures;
  readonly #bounds: Bounds;
  readonly #clues: string[] = [];

  constructor(domain: readonly Shape[], resolution: number, warn: Warn) {
    if (domain.length === 0) refuse('domain', 'must not be empty');
    requireVolume(domain);
    this.warn = warn;
    this.domain = domain;
    this.#bounds = enclose(domain);
    this.grid = fitGrid(this.#bounds, resolution);
    this.fixed = new Uint8Array(countOf(nodeShape(this.grid)));
    this.cells = new Uint8Array(countOf(cellShape(this.grid))).fill(Cell.free);
    const { cells } = this.select(domain, 'domain');
    this.cells.fill(Cell.outside);
    this.#mark(cells, Cell.free);
  }

  /** Warns of something that may be the cause of a later fault. */
  suspect(where: string, cause: string): void {
    this.warn(where, cause);
    this.#clues.push(`${where} ${cause}`);
  }

  /** Refuses a fault of the set-up. Warnings are lost with that, so it gives the first suspect. */
  refuse(where: string, cause: string): never {
    const [clue] = this.#clues;
    refuse(where, clue ? `${cause.replace(/(?<!\?)$/, '.')} The cause may be that ${clue}` : cause);
  }

  /** Selects from the domain, and refuses a region that selects nothing. */
  select(shapes: readonly Shape[], path: string, reach: Reach = 'inside'): Selection {
    const selection = select(shapes, this.grid, this.cells, reach);
    const explain = (missing: readonly Shape[]): string =>
      explainMiss(missing, this.#bounds, this.grid, reach === 'faces');
    if (selection.cells.length === 0) {
      const where = shapes.length === 1 ? shapes[0].path : path;
      if (shapes.length > 0) this.thin?.suspectWithin(enclose(shapes));
      this.refuse(where, explain(shapes));
    }
    for (const miss of selection.misses) {
      if (path.startsWith('keep')) this.warn(miss.path, explain([miss]));
      else this.suspect(miss.path, explain([miss]));
    }
    // The domain's members make its bounds, so they cannot stray from them.
    for (const shape of path === 'domain' ? [] : shapes) {
      const cause = explainStray(shape, this.#bounds, this.grid);
      if (cause && !selection.misses.includes(shape)) this.suspect(shape.path, cause);
    }
    this.reports.push({ path, cells: selection.cells.length, nodes: selection.nodes.length });
    return selection;
  }

  cutOut(shapes: readonly Shape[], path: string): void {
    requireVolume(shapes);
    const { cells } = this.select(shapes, path);
    this.#mark(cells, Cell.outside);
    this.keepVoid = shapes;
    this.voids = new Uint8Array(this.cells.length);
    for (const cell of cells) this.voids[cell] = 1;
    if (!this.cells.includes(Cell.free)) this.refuse(path, 'leaves nothing of the domain');
  }

  /** Lays a support or a sink, which holds the components whose bits are set at zero. */
  hold(shapes: readonly Shape[], path: string, components: number): Selection {
    const selection = this.select(shapes, path, 'touching');
    for (const node of selection.nodes) this.fixed[node] |= components;
    this.keep(selection.heldCells);
    // A bore that was picked as a CAD face holds a bolt or a pin only if it stays closed.
    const bores = shapes.flatMap(({ surfaceOf = [] }) =>
      surfaceOf.filter((face) => face.facesOn && face.round),
    );
    if (bores.length > 0) this.keep(select(bores, this.grid, this.cells, 'faces').cells);
    return selection;
  }

  keep(cells: Uint32Array): void {
    this.#mark(cells, Cell.kept);
  }

  #mark(cells: Uint32Array, value: number): void {
    for (let i = 0; i < cells.length; i++) this.cells[cells[i]] = value;
  }
}
