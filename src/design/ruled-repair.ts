import type { Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import { findPieces, forEachFaceNeighbour } from '../grid/pieces.ts';
import { findCavities } from '../rules/cavities.ts';
import { Moves, type MoveOptions } from '../rules/moves.ts';
import type { RuledSet } from '../rules/ruled-set.ts';
import { hingeAt } from './hinges.ts';
import { canGo, countSolid, staysJoined } from './volume.ts';

/** Dropping a piece can loosen another. After this many rounds pieces are bridged wherever they can be. */
const DROPPING_ROUNDS = 3;
const MOST_ROUNDS = 30;
/** Checking round one cell takes as long as labelling this many. */
const LOCAL_CHECK_COST = 500;

/** Applies a repair that knows no rules by ruled moves, until it finds nothing more to do. */
export function repairByMoves(
  level: Level,
  set: RuledSet,
  design: Uint8Array,
  repair: (level: Level, solid: Uint8Array) => void,
): void {
  const { solid, usable, journal } = set;
  const free = level.free.map((count, cell) => count * usable[cell]);
  set.close(design);
  for (let round = 0, mark = -1; round < MOST_ROUNDS && journal.length > mark; round++) {
    mark = journal.length;
    const [before, after] = [solid.slice(), solid.slice()];
    repair({ ...level, free }, after);
    const dropped = (cell: number): boolean => before[cell] > after[cell];
    if (round >= DROPPING_ROUNDS && after.some((_, cell) => dropped(cell))) {
      after.set(before);
      repair({ ...level, free, kept: new Uint32Array(before) }, after);
      if (after.every((value, cell) => value === before[cell])) repair({ ...level, free }, after);
    }
    after.forEach((_, cell) => dropped(cell) && set.remove(cell));
    after.forEach((value, cell) => value > before[cell] && set.add(cell));
  }
  design.set(solid);
}

/** Whether cells that were just flipped can each be, in some order, where `may` says so. */
function inSomeOrder(solid: Uint8Array, cells: number[], may: (cell: number) => boolean): boolean {
  for (const cell of cells) solid[cell] ^= 1;
  let left = cells;
  for (let count = Infinity; left.length < count; left.reverse()) {
    count = left.length;
    left = left.filter((cell) => !(may(cell) && ((solid[cell] ^= 1), true)));
  }
  for (const cell of left) solid[cell] ^= 1;
  return left.length === 0;
}

function touchesSolid(shape: Triple, solid: Uint8Array, cell: number): boolean {
  let touches = false;
  forEachFaceNeighbour(shape, cell, (next) => (touches ||= solid[next] === 1));
  return touches;
}

/** As `meetVolume`, by ruled moves, so it may end short of `limit`. The anchors stay. */
export function meetVolumeByMoves(
  set: RuledSet,
  design: Uint8Array,
  slopes: Float32Array,
  limit: number,
  anchors: ReadonlySet<number>,
  avoidHinges: boolean,
): boolean {
  const { shape, solid, vented } = set;
  const slope = set.orbits.mean(slopes, set.measures);
  set.assume(design);
  set.guide();
  const pieces = findPieces(shape, solid).count;
  let excess = countSolid(solid) - limit;
  const harmless = (cells: number[]): boolean =>
    !cells.some((cell) => anchors.has(cell) || (avoidHinges && hingeAt(shape, solid, cell)));
  const countCavities = (): number =>
    vented
      ? findCavities(
          shape,
          solid.map((value) => 1 - value),
        ).length
      : 0;
  const cavities = countCavities();
  const partsNothing = (): boolean =>
    findPieces(shape, solid).count <= pieces && countCavities() <= cavities;
  const peels = (cells: number[]): boolean =>
    cells.length * LOCAL_CHECK_COST > solid.length
      ? partsNothing()
      : inSomeOrder(solid, cells, (cell) => canGo(shape, solid, cell));
  const shed = (options: MoveOptions, keepsWhole: typeof peels): boolean => {
    const allows = (cells: number[]): boolean => harmless(cells) && keepsWhole(cells);
    const taken = new Moves(set, slope, 'remove', { ...options, allows }).takeAtLeast(
      excess,
      limit / 2,
    );
    excess -= taken;
    return taken > 0;
  };
  while (excess > 0) {
    if (shed({ atSurface: true }, peels) || shed({ atSurface: true, harsh: true }, peels)) continue;
    if (!shed({ harsh: true }, partsNothing)) return false;
  }

  const mayFill = (cell: number): boolean =>
    touchesSolid(shape, solid, cell) && (!vented || staysJoined(shape, solid, cell, 0));
  const allows = (cells: number[]): boolean =>
    harmless(cells) && inSomeOrder(solid, cells, mayFill);
  new Moves(set, slope, 'add', { atSurface: true, allows }).takeAtMost(-excess);
  design.set(solid);
  return solid.includes(1);
}
