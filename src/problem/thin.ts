import { cellShape, countOf, type Grid } from '../grid/grid.ts';
import type { Bounds } from './block.ts';
import { difference, gapsOf, intersection, MOST_CHORDS, unionOf, type Lines } from './chords.ts';
import type { Layout } from './layout.ts';
import { LIMITS } from './limits.ts';
import { LoadPath } from './load-path.ts';
import { formatPlace } from './messages.ts';
import type { Shape } from './shapes.ts';
import { overlap } from './slips.ts';
import { wallsAcross, type Wall } from './walls.ts';

type Kind = 'wall' | 'slot';

/** The regions that make the part. */
type Part = Readonly<Record<'domain' | 'keepVoid' | 'keepSolid', readonly Shape[]>>;

/** A wall that is thinner than this share of the typical one is a film, and sets no resolution. */
const FILM = 1 / 3;

function linesOf(shapes: readonly Shape[], grid: Grid): Lines[] {
  const solids = shapes.flatMap(({ chords }) => chords ?? []);
  const count = countOf(cellShape(grid));
  return grid.cells.map((side, axis) =>
    unionOf(count / side > MOST_CHORDS ? [] : solids, grid, axis),
  );
}

function wallsIn(lines: readonly Lines[], grid: Grid): Wall[] {
  return lines.flatMap((each, axis) => [...wallsAcross(each, grid, axis)]);
}

/** The typical place, by volume, with the cell that holds all but films. Losses come first. */
function typicalOf(walls: readonly Wall[]): Wall | undefined {
  const middleOf = (some: readonly Wall[]): Wall | undefined => {
    let rest = some.reduce((sum, { thickness }) => sum + thickness / 2, 0);
    const sorted = some.toSorted((a, b) => a.thickness - b.thickness);
    return sorted.find(({ thickness }) => (rest -= thickness) <= 0);
  };
  const least = FILM * (middleOf(walls)?.thickness ?? 0);
  const solid = walls.filter(({ thickness }) => thickness >= least);
  const typical = middleOf(solid.filter(({ isLost }) => isLost)) ?? middleOf(solid);
  const cellSize = solid.reduce((size, wall) => Math.min(size, wall.cellSize), Infinity);
  return typical && { ...typical, cellSize };
}

/** The resolution whose cells are no larger than `cellSize`, as the end of a sentence. */
export function neededFor(cellSize: number, grid: Grid): string {
  const ratio = grid.cellSize / cellSize;
  const cells = grid.cells.reduce((count, side) => count * Math.ceil((side - 1) * ratio || 1), 1);
  if (!(cells <= LIMITS.cells)) return 'is too thin for any grid, so enlarge or remove it';
  // Single precision must not ask for one more.
  const resolution = Math.max(...grid.cells) * ratio * (1 - 1e-5);
  const step = 10 ** Math.max(0, Math.floor(Math.log10(resolution)) - 1);
  return `needs a resolution of ${step * Math.ceil(resolution / step)}`;
}

/** The largest cell that holds all of these shapes, as far as that can be told. */
export function cellFor(shapes: readonly Shape[], grid: Grid): number {
  const sizes = shapes.map(({ coarsestCell = Infinity }) => coarsestCell);
  const meshes = shapes.filter(({ coarsestCell }) => coarsestCell === undefined);
  return sizes.reduce(
    (least, size) => Math.min(least, size),
    typicalOf(wallsIn(linesOf(meshes, grid), grid))?.cellSize ?? Infinity,
  );
}

/**
 * The walls and slots that the cells do not hold. It measures the exact shapes along the lines
 * through the cells' centres, so it also sees what falls between two centres.
 */
export class ThinFeatures {
  readonly #layout: Layout;
  readonly #unit: string;
  readonly #material: Lines[];
  readonly #walls: Wall[];
  readonly #slots: Wall[];
  readonly #slotField: keyof Part;
  #path: LoadPath | undefined;

  /** Warns at once of a thin wall of `keepSolid`, as the user has asked for it. */
  constructor(part: Part, layout: Layout, unit?: string) {
    const { grid } = (this.#layout = layout);
    this.#unit = unit ? ` ${unit}` : '';
    const [domain, cut, kept] = [part.domain, part.keepVoid, part.keepSolid].map((shapes) =>
      linesOf(shapes, grid),
    );
    const material = (this.#material = domain.map((lines, axis) => difference(lines, cut[axis])));
    this.#walls = wallsIn(material, grid);
    this.#slots = wallsIn(material.map(gapsOf), grid);
    const isOwn = part.keepVoid.length === 0 || wallsIn(domain.map(gapsOf), grid).length > 0;
    this.#slotField = isOwn ? 'domain' : 'keepVoid';
    const keptLines = kept.map((lines, axis) => intersection(lines, material[axis]));
    const wall = typicalOf(wallsIn(keptLines, grid));
    if (wall) layout.warn('keepSolid', this.#describe(wall, 'wall'));
  }

  /** Once the supports are laid. */
  get path(): LoadPath {
    return (this.#path ??= new LoadPath(this.#layout, this.#material));
  }

  /** Warns of those that misstate a section between the supports and the cells of a load. */
  report(loads: readonly (Uint32Array | undefined)[]): void {
    if (this.#walls.length + this.#slots.length === 0) return;
    const { path } = this;
    const farthest = loads.reduce((most, cells) => Math.max(most, path.distanceOf(cells)), 0);
    const share = ({ thickness }: Wall): number => thickness / this.#layout.grid.cellSize;
    const [wall, slot] = [
      path.weighty(this.#walls, (each) => (each.isLost ? share(each) : 1 - share(each)), farthest),
      // A slot that closes passes load on, however narrow it is.
      path.weighty(this.#slots, (each) => (each.isLost ? 1 : 1 - share(each)), farthest),
    ].map(typicalOf);
    if (wall?.isLost) this.#layout.suspect('domain', this.#describe(wall, 'wall'));
    else if (wall) this.#layout.warn('domain', this.#describe(wall, 'wall'));
    if (slot) this.#layout.warn(this.#slotField, this.#describe(slot, 'slot'));
  }

  /** Suspects a lost wall within these bounds, where cells are found wanting. */
  suspectWithin(bounds: Bounds): void {
    const isWithin = ({ point, isLost }: Wall): boolean =>
      isLost && overlap({ min: point, max: point }, bounds, this.#layout.grid.cellSize);
    const wall = typicalOf(this.#walls.filter(isWithin));
    if (wall) this.#layout.suspect('domain', this.#describe(wall, 'wall'));
  }

  #describe({ point, thickness, cellSize, isLost }: Wall, kind: Kind): string {
    const { grid } = this.#layout;
    const [size, lost] = kind === 'wall' ? ['thick', 'lose'] : ['wide', 'close'];
    const length = (value: number): string => `${Number(value.toPrecision(2))}${this.#unit}`;
    const effect = isLost ? `${lost} it there` : `make it a whole cell ${size}`;
    return (
      `has a ${kind} ${length(thickness)} ${size} at ${formatPlace(point, grid.cellSize)}. Cells of ` +
      `${length(grid.cellSize)} ${effect}; it ${neededFor(cellSize, grid)}`
    );
  }
}
