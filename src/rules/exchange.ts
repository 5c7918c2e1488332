import { Moves } from './moves.ts';
import type { RuledSet } from './ruled-set.ts';

/** A step ends once this share of its radius is left, rather than search for moves that fit. */
const REMNANT = 0.05;

/** Makes the moves that pay, best first, up to a measure of `radius`. */
export function steepestMoves(set: RuledSet, slope: Float64Array, radius: number): void {
  const kinds = [new Moves(set, slope, 'remove'), new Moves(set, slope, 'add')];
  for (let room = radius; room > REMNANT * radius;) {
    const [moves] = kinds.sort((a, b) => Math.min(a.promise, 0) - Math.min(b.promise, 0));
    if (!(moves.promise < 0)) return;
    room -= moves.take(room, 0)?.measure ?? 0;
  }
}

/**
 * Sheds a measure of `shed`, or gains it if that is negative, and spends the rest of the radius on
 * swaps for as long as they pay. Gives the most that a unit of what it removed was worth.
 */
export function boundedMoves(
  set: RuledSet,
  slope: Float64Array,
  radius: number,
  shed: number,
): number {
  const [removals, additions] = [new Moves(set, slope, 'remove'), new Moves(set, slope, 'add')];
  let [room, excess, change, dearest] = [radius, shed, 0, 0];
  const payOff = (moves: Moves, ceiling?: number): boolean => {
    while (excess > 0) {
      const move = moves.take(room, ceiling);
      if (!move) return false;
      room -= move.measure;
      excess -= move.measure;
      change += move.rate * move.measure;
      dearest = Math.max(dearest, move.rate);
    }
    return true;
  };

  if (!payOff(removals) && !payOff(new Moves(set, slope, 'remove', { harsh: true })))
    return dearest;
  // Moves differ in size, so one swap may lose what the next wins back.
  let best = { mark: set.journal.length, change, dearest };
  while (room > REMNANT * radius) {
    const move = additions.take(Math.min(room, (room - excess) / 2), 0);
    if (!move) break;
    room -= move.measure;
    excess += move.measure;
    change += move.rate * move.measure;
    if (!payOff(removals, -move.rate)) break;
    if (change < best.change) best = { mark: set.journal.length, change, dearest };
  }
  set.rewind(best.mark);
  return best.dearest;
}

/** Makes the set one of at most `limit`, as far as the rules allow, where the density is highest. */
export function roundDensity(
  set: RuledSet,
  density: Float32Array,
  plain: Uint8Array,
  limit: number,
): void {
  const { measures, solid } = set;
  const slope = set.orbits.mean(density, measures).map((rho) => -rho);
  // Closing first keeps the members that hang on a thin support, which no single move would pay for.
  set.close(
    plain,
    density.map((rho) => 1.01 - rho),
  );
  let excess = measures.reduce((sum, measure, cell) => sum + measure * solid[cell], 0) - limit;
  for (const harsh of [false, true]) {
    if (excess > 0)
      excess -= new Moves(set, slope, 'remove', { harsh }).takeAtLeast(excess, limit / 2);
  }
  if (excess < 0) new Moves(set, slope, 'add', { atSurface: true }).takeAtMost(-excess, 0);
}
