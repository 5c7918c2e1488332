import { HewnError } from '../errors.ts';
import { cellShape, positionOf } from '../grid/grid.ts';
import { countDomain, countKept, type Level } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import { findPieces } from '../grid/pieces.ts';
import type { Physics } from '../physics/physics.ts';
import type { RuledLevel } from '../rules/levels.ts';
import { fieldsOf } from '../rules/names.ts';
import { tidy } from './repair.ts';
import { meetVolumeByMoves } from './ruled-repair.ts';
import { countSolid, meetVolume } from './volume.ts';

/** On a grid of no more cells, the shortest ways between all kept cells take no time to find. */
const SMALL_GRID = 50_000;

interface Attempt {
  /** Cells of the highest slope go first. */
  readonly slope: Float32Array;
  readonly limit: number;
  readonly anchored: boolean;
}

function tooLittleMaterial({ rules }: DesignSpace, remedy = 'Raise either'): HewnError {
  const under = rules ? `, under ${fieldsOf(rules).join(', ')}` : '';
  return new HewnError(
    'input',
    'volumeFraction: at this resolution it is too little material to join the loads, the ' +
      `supports and the kept regions${under}. ${remedy}.`,
    { where: 'volumeFraction' },
  );
}

/** Whether the bound leaves material for little more than a few lines of single cells. */
export function isScant(finest: Level, { grid, solidLimit }: DesignSpace, pieces = 1): boolean {
  const across = grid.cells.reduce((sum, count) => sum + count);
  return solidLimit - countKept(finest) <= 4 * pieces * across;
}

/** The rules fill in below a bridge, which opens lower ways. So it is worn down from the top. */
function heightsOf({ grid, rules }: DesignSpace, { free }: Level): Float32Array {
  const { axis, sign } = rules?.draw ?? rules?.overhang ?? { axis: 0, sign: 0 };
  const heightOf = (at: number): number =>
    rules?.draw?.inHalves ? Math.abs(at - (grid.cells[axis] - 1) / 2) : sign * at;
  return Float32Array.from(free, (_, cell) => heightOf(positionOf(cellShape(grid), cell)[axis]));
}

/** Makes a design sound, clean and of the volume, and tells whether it could. */
function fit(finest: RuledLevel, physics: Physics, design: Uint8Array, attempt: Attempt): boolean {
  const { slope, limit, anchored } = attempt;
  const anchors = new Set(tidy(finest, physics, design, anchored));
  if (finest.ruled) {
    return meetVolumeByMoves(finest.ruled, design, slope, limit, anchors, physics.flexes);
  }
  const free = finest.free.slice();
  for (const cell of anchors) free[cell] = 0;
  return meetVolume({ ...finest, free }, design, slope, limit, physics.flexes);
}

/**
 * Refuses, before any solve, a bound that not even lines of single cells would meet. These are the
 * last resort of `finishDesign`. Where void conducts, a sink out of reach only gives a warning.
 */
export function checkVolume(finest: RuledLevel, space: DesignSpace, physics: Physics): string[] {
  const { solidLimit: limit } = space;
  const kept = new Uint8Array(finest.kept);
  const domainCells = countDomain(finest);
  if (limit >= domainCells || !kept.includes(1)) return [];
  const mayFail =
    finest.ruled !== undefined ||
    kept.length <= SMALL_GRID ||
    isScant(finest, space, findPieces(cellShape(space.grid), kept).count);
  if (!mayFail) return [];

  /** A volume fraction that is enough, if the bound is not. */
  const needed = (anchored: boolean): number | undefined => {
    const skeleton = kept.slice();
    tidy(finest, physics, skeleton, anchored);
    const count = countSolid(skeleton);
    if (count <= limit) return undefined;
    const slope = heightsOf(space, finest);
    if (fit(finest, physics, kept.slice(), { slope, limit, anchored })) return undefined;
    return Math.ceil((1000 * count) / domainCells) / 1000;
  };
  const enough = needed(true);
  if (enough === undefined) return [];
  if (physics.branches && needed(false) === undefined) {
    return [
      `volumeFraction: is too little to join the kept cells to a sink, which ${enough} would`,
    ];
  }
  throw tooLittleMaterial(space, `Raise the resolution, or the fraction to ${enough}`);
}

/**
 * Makes the final design sound, clean, and of `wanted` cells, or more within the bound if those
 * cannot join its parts. `slope` ranks its cells.
 */
export function finishDesign(
  finest: RuledLevel,
  space: DesignSpace,
  physics: Physics,
  design: Uint8Array,
  slope: Float32Array,
  wanted = space.solidLimit,
): void {
  if (space.volumePrice) return void tidy(finest, physics, design, true);
  const draft = design.slice();
  const fits = (start: ArrayLike<number>, attempt: Attempt): boolean => {
    design.set(start);
    return fit(finest, physics, design, attempt);
  };
  // Thinned to single cells, its members may still be too long. The shortest ones may fit.
  const succeeds = (limit: number, anchored: boolean): boolean =>
    fits(draft, { slope, limit, anchored }) ||
    fits(finest.kept, { slope, limit, anchored }) ||
    fits(finest.kept, { slope: heightsOf(space, finest), limit, anchored });
  for (let limit = wanted; limit < space.solidLimit; limit = Math.ceil(1.25 * limit) + 1) {
    if (succeeds(limit, true)) return;
  }
  if (succeeds(space.solidLimit, true)) return;
  if (!physics.branches || !succeeds(space.solidLimit, false)) throw tooLittleMaterial(space);
}
