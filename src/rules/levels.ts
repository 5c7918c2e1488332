import { coarserLevel, finestLevel, type Level } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import { findPieces } from '../grid/pieces.ts';
import { RuledSet } from './ruled-set.ts';
import { coarserRules, Site, type LaidRules } from './sites.ts';

/** A level, with the problem's rules as they are on its grid, if it has any. */
export interface RuledLevel extends Level {
  readonly rules?: LaidRules;
  /** For anybody to work in. Nothing is left in it from one use to the next. */
  readonly ruled?: RuledSet;
}

function withRules(level: Level, rules?: LaidRules): RuledLevel {
  return rules ? { ...level, rules, ruled: new RuledSet(level, rules) } : level;
}

export function finestRuledLevel(space: DesignSpace): RuledLevel {
  return withRules(finestLevel(space), space.rules);
}

export function coarserRuledLevel(fine: RuledLevel): RuledLevel {
  return withRules(coarserLevel(fine), fine.rules && coarserRules(fine.grid, fine.rules));
}

/** A forced cell that the rules cut off from others to which the domain joins it. */
export function strandedCell({ free, kept }: Level, set: RuledSet): number | undefined {
  const domain = new Uint8Array(free.length).map((_, cell) => Number(free[cell] + kept[cell] > 0));
  const [before, after] = [domain, set.usable].map((cells) => findPieces(set.shape, cells).labels);
  const joined = new Map<number, number>();
  for (let cell = 0; cell < domain.length; cell++) {
    if (set.sites[cell] !== Site.forced) continue;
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
