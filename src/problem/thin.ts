import { cellShape, countOf, type Grid } from '../grid/grid.ts';
import { difference, gapsOf, intersection, MOST_CHORDS, unionOf, type Lines } from './chords.ts';
import { LIMITS } from './limits.ts';
import { formatNumber, formatPoint } from './messages.ts';
import type { Shape } from './shapes.ts';
import { wallsAcross, type Wall } from './walls.ts';

type Kind = 'wall' | 'slot';

/** The regions that make the part. */
type Part = Readonly<Record<'domain' | 'keepVoid' | 'keepSolid', readonly Shape[]>>;

/** A field with a wall or a slot that is too thin for the cells, and what to say of it. */
interface Thin {
  readonly path: keyof Part;
  readonly cause: string;
  /** Whether material of the domain is missing, which may explain a later fault. */
  readonly isLoss: boolean;
}

function linesOf(shapes: readonly Shape[], grid: Grid): Lines[] {
  const solids = shapes.flatMap(({ chords }) => chords ?? []);
  const count = countOf(cellShape(grid));
  return grid.cells.map((side, axis) =>
    unionOf(count / side > MOST_CHORDS ? [] : solids, grid, axis),
  );
}

/** The worst place, with the cell that holds all of them. */
function worstOf(lines: readonly Lines[], grid: Grid): Wall | undefined {
  let worst: Wall | undefined;
  let cellSize = Infinity;
  for (const axis of lines.keys()) {
    for (const wall of wallsAcross(lines[axis], grid, axis)) {
      cellSize = Math.min(cellSize, wall.cellSize);
      const isWorse =
        wall.isLost === worst?.isLost ? wall.thickness < worst.thickness : wall.isLost;
      if (!worst || isWorse) worst = wall;
    }
  }
  return worst && { ...worst, cellSize };
}

/** The resolution whose cells are no larger than `cellSize`, as the end of a sentence. */
export function neededFor(cellSize: number, grid: Grid): string {
  const ratio = grid.cellSize / cellSize;
  // Single precision must not ask for one more.
  const resolution = Math.ceil(Math.max(...grid.cells) * ratio * (1 - 1e-5));
  const cells = grid.cells.reduce((count, side) => count * Math.ceil((side - 1) * ratio || 1), 1);
  return `needs a resolution of ${resolution}${cells > LIMITS.cells ? ', which is past the limit' : ''}`;
}

/** The largest cell that holds all of these shapes, as far as that can be told. */
export function cellFor(shapes: readonly Shape[], grid: Grid): number {
  const sizes = shapes.map(({ coarsestCell = Infinity }) => coarsestCell);
  const meshes = shapes.filter(({ coarsestCell }) => coarsestCell === undefined);
  return sizes.reduce(
    (least, size) => Math.min(least, size),
    worstOf(linesOf(meshes, grid), grid)?.cellSize ?? Infinity,
  );
}

function describe({ point, thickness, cellSize, isLost }: Wall, kind: Kind, grid: Grid): string {
  const [size, lost] = kind === 'wall' ? ['thick', 'lose'] : ['wide', 'close'];
  const rounded = Number(thickness.toPrecision(3));
  const effect = isLost ? `${lost} it there` : `make it a whole cell ${size}`;
  return (
    `has a ${kind} ${rounded} ${size} at ${formatPoint(point)}. Cells of ` +
    `${formatNumber(grid.cellSize)} ${effect}; it ${neededFor(cellSize, grid)}`
  );
}

/**
 * Finds the walls and slots that the cells do not hold. It measures the exact shapes along the lines
 * through the cells' centres, so it also sees what falls between two centres.
 */
export function findThin(part: Part, grid: Grid): Thin[] {
  const [domain, cut, kept] = [part.domain, part.keepVoid, part.keepSolid].map((shapes) =>
    linesOf(shapes, grid),
  );
  const material = domain.map((lines, axis) => difference(lines, cut[axis]));
  const ownSlot = part.keepVoid.length === 0 || worstOf(domain.map(gapsOf), grid);
  const sought: [keyof Part, Kind, Lines[]][] = [
    ['domain', 'wall', material],
    [ownSlot ? 'domain' : 'keepVoid', 'slot', material.map(gapsOf)],
    ['keepSolid', 'wall', kept.map((lines, axis) => intersection(lines, material[axis]))],
  ];
  return sought.flatMap(([path, kind, lines]) => {
    const wall = worstOf(lines, grid);
    if (!wall) return [];
    return { path, cause: describe(wall, kind, grid), isLoss: wall.isLost && lines === material };
  });
}
