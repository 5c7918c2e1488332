import { cellShape, indexOf, nodeShape, positionOf } from '../grid/grid.ts';
import { coarserLevel, finestLevel, type Level } from '../grid/levels.ts';
import type { DesignSpace, Rules } from '../grid/model.ts';
import { findPieces, type Pieces } from '../grid/pieces.ts';
import { RuledSet } from './ruled-set.ts';
import { coarserRules, Site } from './sites.ts';

/** A level, with the problem's rules as they are on its grid, if it has any. */
export interface RuledLevel extends Level {
  readonly rules?: Rules;
  /** For anybody to work in. Nothing is left in it from one use to the next. */
  readonly ruled?: RuledSet;
}

function withRules(level: Level, rules?: Rules): RuledLevel {
  return rules ? { ...level, rules, ruled: new RuledSet(level, rules) } : level;
}

export function finestRuledLevel(space: DesignSpace): RuledLevel {
  return withRules(finestLevel(space), space.rules);
}

export function coarserRuledLevel(fine: RuledLevel): RuledLevel {
  return withRules(coarserLevel(fine), fine.rules && coarserRules(fine.grid, fine.rules));
}

/** For each piece, the bits of the unknowns that are held at any corner of its cells. */
function heldBits({ grid, fixed }: Level, { labels, count }: Pieces): Uint8Array {
  const [cells, nodes] = [cellShape(grid), nodeShape(grid)];
  const held = new Uint8Array(count + 1);
  fixed.forEach((bits, node) => {
    for (let corner = 0; bits && corner < 8; corner++) {
      const [x, y, z] = positionOf(nodes, node).map((at, axis) => at - ((corner >> axis) & 1));
      if ([x, y, z].every((at, axis) => at >= 0 && at < cells[axis])) {
        held[labels[indexOf(cells, x, y, z)]] |= bits;
      }
    }
  });
  return held;
}

/** A forced cell that the rules cut off from others, or from supports, which the domain joins it to. */
export function strandedCell(level: Level, set: RuledSet): number | undefined {
  const domain = set.usable.map((_, cell) => Number(level.free[cell] + level.kept[cell] > 0));
  const pieces = [domain, set.usable].map((cells) => findPieces(set.shape, cells));
  const [[before, after], held] = [
    pieces.map(({ labels }) => labels),
    pieces.map((each) => heldBits(level, each)),
  ];
  const joined = new Map<number, number>();
  for (let cell = 0; cell < domain.length; cell++) {
    if (set.sites[cell] !== Site.forced) continue;
    if (held[0][before[cell]] !== held[1][after[cell]]) return cell;
    if ((joined.get(before[cell]) ?? after[cell]) !== after[cell]) return cell;
    joined.set(before[cell], after[cell]);
  }
  return undefined;
}

/** Whether the rules leave a coarse level a way to join what is kept, and most of `freeLimit`. */
export function leavesRoom(level: RuledLevel, freeLimit: number): boolean {
  const { ruled, free } = level;
  if (!ruled) return true;
  const forced = free.reduce(
    (sum, n, cell) => sum + n * Number(ruled.sites[cell] === Site.forced),
    0,
  );
  return forced <= freeLimit / 2 && strandedCell(level, ruled) === undefined;
}
