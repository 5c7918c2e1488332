import { coarserLevel, countDomain, countKept, finestLevel, type Level } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Limits } from '../trust-region/search.ts';
import { tune } from '../tune.ts';
import type { Regularization } from './filtered-design.ts';

/** Work on one level, on one function. Radii are shares of the domain. */
export interface Pass extends Limits {
  readonly phase: string;
  readonly level: Level;
  readonly regularization: Regularization;
}

export interface Plan {
  /** Coarsest first. */
  readonly levels: readonly Level[];
  /** Of the free cells, before the first step. */
  readonly startDensity: number;
  /** Optimality-criteria steps on grey densities, whose rounding is the first start. */
  readonly relaxed: readonly Pass[];
  /** The descents from the two starts, which race on one level. */
  readonly fromRelaxed: Pass;
  readonly fromSolid: Pass;
  /** The winner's descents: one on each finer level, of which the last is the polish. */
  readonly finish: readonly Pass[];
}

/** γ: the weight of the interface term, against the logarithm of the objective. */
const INTERFACE_WEIGHT = tune('g', 0.3);
/** The polish follows the sharp design's own objective as closely as it can without dithering. */
const POLISH_INTERFACE_WEIGHT = tune('pg', 0.1);
/** In cells. */
const NARROWEST_FILTER = tune('pf', 1.5);
const RACE_FILTER = tune('rf', 1.25);
/** Below this density a cell has a thousandth of the solid's stiffness, and is not solved for. */
const CUTOFF = tune('cut', 0.1);
/** The fewest domain cells that grey densities need, and that a set needs, to show a structure. */
const LEAST_RELAXED_CELLS = tune('lx', 400);
const LEAST_RACE_CELLS = tune('lr', 2500);
const LEAST_SOLID_CELLS = 400;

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
  // Half resolution is always worth it. Below that, the filter must still span a cell.
  const serves = (depth: number, least: number): boolean =>
    cellsAt(depth) >= least && (depth === 1 || filterAt(depth) > 0.99);

  const levels = [finest];
  while (serves(levels.length, LEAST_RELAXED_CELLS)) levels.unshift(coarserLevel(levels[0]));
  const leastRaceCells = Math.max(LEAST_RACE_CELLS, LEAST_SOLID_CELLS / share);
  const race = levels.find(({ depth }) => depth === 0 || serves(depth, leastRaceCells)) ?? finest;

  const pass = (phase: string, level: Level, mostSteps: number, first = 0.03): Pass => {
    const smallestRadius = Math.max(0.002 * share, 2 / cellsAt(level.depth));
    return {
      phase,
      level,
      mostSteps,
      smallestRadius,
      initialRadius: Math.max(first * share, smallestRadius),
      largestRadius: Math.max(0.1 * share, smallestRadius),
      regularization: {
        radius: Math.max(filterAt(level.depth), RACE_FILTER),
        price: INTERFACE_WEIGHT / (share * domainCells),
        sharpness: physics.sharpness,
        cutoff: physics.dropsVoid ? CUTOFF : 0,
      },
    };
  };
  const altered = (base: Pass, change: Partial<Regularization>): Pass => ({
    ...base,
    regularization: { ...base.regularization, ...change },
  });
  const relaxed = (level: Level, index: number): Pass =>
    altered(pass('relaxed start', level, index === 0 ? tune('rx', 25) : 8), {
      radius: Math.max(filterAt(level.depth), tune('xf', 1.25)),
      price: 0,
      cutoff: physics.dropsVoid ? (CUTOFF * share) / 2 : 0,
    });
  // Each level inherits a better design than the last, and a step on it costs several times more.
  const stepsAt = ({ depth }: Level): number =>
    Math.max(Math.round(tune('ps', 16) / 1.6 ** Math.max(race.depth - depth - 1, 0)), 4);
  return {
    levels,
    startDensity: Math.max((share - keptShare) / (1 - keptShare) || 0, LEAST_DENSITY),
    relaxed: levels.filter(({ depth }) => depth >= race.depth).map(relaxed),
    fromRelaxed: pass('relaxed start', race, tune('rs1', 20)),
    fromSolid: pass('solid start', race, tune('rs2', 50)),
    finish: [
      ...levels
        .filter(({ depth }) => depth > 0 && depth < race.depth)
        .map((level) => pass('refinement', level, stepsAt(level))),
      altered(pass('polish', finest, stepsAt(finest), 0.02), {
        radius: NARROWEST_FILTER,
        price: POLISH_INTERFACE_WEIGHT / (share * domainCells),
      }),
    ],
  };
}

/** The sharp design itself: no filter, and no interface term. */
export function sharp({ dropsVoid }: Physics): Regularization {
  return { radius: 1, price: 0, sharpness: 0, cutoff: dropsVoid ? 0.5 : 0 };
}
