import { coarserLevel, countDomain, countKept, finestLevel, type Level } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Limits } from '../trust-region/search.ts';
import { tune } from '../tune.ts';
import type { Regularization } from './filtered-design.ts';

/** Work on one level, on one function. Radii are shares of the domain. */
export interface Pass extends Limits {
  readonly phase: string;
  /** The steps that it may take whatever they cost. */
  readonly leastSteps: number;
  readonly level: Level;
  readonly regularization: Regularization;
}

export interface Plan {
  /** Coarsest first. */
  readonly levels: readonly Level[];
  /** Of the free cells, before a relaxed start's first step. */
  readonly startDensity: number;
  /** Each start takes optimality-criteria steps on grey densities up the levels, and is rounded. */
  readonly relaxedStarts: readonly (readonly Pass[])[];
  /** The descent from the best of those, and its rival from the solid, on the same level. */
  readonly race?: { readonly relaxed: Pass; readonly solid?: Pass };
  /** The winner's descents: one on each finer level, of which the last is the polish. */
  readonly finish: readonly Pass[];
}

/** γ: the weight of the interface term, against the logarithm of the objective. */
const INTERFACE_WEIGHT = tune('g', 0.3);
/** The polish follows the sharp design's own objective as closely as it can without dithering. */
const POLISH_INTERFACE_WEIGHT = tune('pg', 0.1);
const POLISH_FILTER_SHARE = 0.375;
/** The narrowest filters, in cells. Large steps need the wider one, or they shred the set. */
const NARROW_FILTER = tune('nf', 1.25);
const WIDE_FILTER = tune('wf', 1.5);
/** Below this density a cell has a thousandth of the solid's stiffness, and is not solved for. */
const CUTOFF = tune('cut', 0.1);
/** The fewest cells, and solid cells, with which a level can show a structure at all. */
const LEAST_CELLS = 400;
const LEAST_SOLID_CELLS = 120;
/** And with which it shows the structure that finer levels would. */
const AMPLE_CELLS = 2500;
/** With a price in place of a bound, the volume that steps and the interface term are scaled to. */
const PRICED_SHARE = 0.3;
const LEAST_DENSITY = 0.01;

export function planRun(space: DesignSpace, physics: Physics): Plan {
  const finest = finestLevel(space);
  const domainCells = countDomain(finest);
  const share = space.volumePrice ? PRICED_SHARE : space.solidLimit / domainCells;
  const keptShare = countKept(finest) / domainCells;
  const cellsAt = (depth: number): number => domainCells / 2 ** (depth * space.grid.cells.length);
  const filterAt = (depth: number): number => space.filterRadius / space.grid.cellSize / 2 ** depth;

  const levels = [finest];
  // Half resolution is worth it on all but tiny grids. Below that, the filter must span a cell.
  const serves = (depth: number): boolean =>
    cellsAt(depth) >= Math.max(LEAST_CELLS, LEAST_SOLID_CELLS / share) &&
    (depth === 1 || (cellsAt(depth) >= AMPLE_CELLS && filterAt(depth) > 0.99));
  while (serves(levels.length)) levels.unshift(coarserLevel(levels[0]));
  const [race, ...finer] = levels;
  if (cellsAt(levels.length) >= LEAST_CELLS) levels.unshift(coarserLevel(race));

  const pass = (
    phase: string,
    level: Level,
    mostSteps: number,
    changes: Partial<Regularization> = {},
  ): Pass => {
    const smallestRadius = Math.max(0.002 * share, 2 / cellsAt(level.depth));
    return {
      phase,
      level,
      mostSteps,
      leastSteps: mostSteps,
      smallestRadius,
      initialRadius: Math.max(0.03 * share, smallestRadius),
      largestRadius: Math.max(0.1 * share, smallestRadius),
      regularization: {
        radius: Math.max(filterAt(level.depth), NARROW_FILTER),
        price: INTERFACE_WEIGHT / (share * domainCells),
        sharpness: 0,
        cutoff: physics.branches ? 0 : CUTOFF,
        ...changes,
      },
    };
  };
  const grey = { price: 0, cutoff: physics.branches || physics.flexes ? 0 : (CUTOFF * share) / 2 };
  const relaxed = (level: Level, steps: number, changes?: Partial<Regularization>): Pass =>
    pass('relaxed start', level, steps, { ...grey, ...changes });
  // Each level inherits a better design than the last, and a step on it costs several times more.
  const stepsOn = ({ depth }: Level): number =>
    Math.max(Math.round(tune('ps', 20) / 2 ** Math.max(race.depth - depth - 1, 0)), 4);
  const polishFilter = (least: number): number =>
    Math.max(POLISH_FILTER_SHARE * filterAt(0), least);
  // Where the starts ran at full size, the problem is small, and their work is no reason to hurry.
  const polish = (changes: Partial<Regularization>): Pass => ({
    ...pass('polish', finest, stepsOn(finest), changes),
    ...(race !== finest && { leastSteps: 4 }),
  });
  const startDensity = Math.max((share - keptShare) / (1 - keptShare) || 0, LEAST_DENSITY);
  const viaCoarser = (steps: number): Pass[] =>
    levels[0] === race ? [relaxed(race, 24)] : [relaxed(levels[0], 20), relaxed(race, steps)];

  // Twigs form only on a level that can show them, and a rounding before that prunes them.
  if (physics.branches) {
    const radius = polishFilter(NARROW_FILTER);
    const narrow = ({ depth }: Level): number => Math.max(radius / 2 ** depth, WIDE_FILTER);
    const growth = finer.map((level) => relaxed(level, tune('hs', 8), { radius: narrow(level) }));
    return {
      levels,
      startDensity,
      relaxedStarts: [[...viaCoarser(tune('hr', 20)), ...growth]],
      finish: [polish({ radius, price: 0 })],
    };
  }
  const solid = pass('solid start', race, tune('ss', 45), {
    radius: Math.max(filterAt(race.depth), WIDE_FILTER),
  });
  return {
    levels,
    startDensity,
    relaxedStarts:
      levels[0] === race
        ? [viaCoarser(0)]
        : [viaCoarser(tune('vc', 8)), [relaxed(race, tune('rx', 22))]],
    race: {
      relaxed: pass('relaxed start', race, tune('ds', 15)),
      solid: physics.flexes ? undefined : solid,
    },
    finish: [
      ...finer.slice(0, -1).map((level) => pass('refinement', level, stepsOn(level))),
      polish({
        radius: polishFilter(tune('pf', WIDE_FILTER)),
        price: POLISH_INTERFACE_WEIGHT / (share * domainCells),
      }),
    ],
  };
}

/** The sharp design itself: no filter, and no interface term. */
export function sharp({ branches }: Physics): Regularization {
  return { radius: 1, price: 0, sharpness: 0, cutoff: branches ? 0 : 0.5 };
}
