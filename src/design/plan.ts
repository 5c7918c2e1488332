import { dimensionOf } from '../grid/grid.ts';
import { coarserLevel, finestLevel, type Level } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Radii } from '../trust-region/search.ts';
import type { Regularization } from './filtered-design.ts';

/** One descent: on which level, of which function, and for how long. */
export interface Pass {
  readonly phase: string;
  readonly level: Level;
  readonly regularization: Regularization;
  /** As shares of the domain. */
  readonly radii: Radii;
  readonly mostSteps: number;
}

/** γ: the weight of the interface term, against the logarithm of the objective. */
const INTERFACE_WEIGHT = 0.3;
/** In cells. A narrower filter lets the set dither. */
const LEAST_FILTER = 1.5;
const POLISH_FILTER = 1.8;
/** Below this density a cell has about a ten-thousandth of the solid's stiffness. */
const CUTOFF = 0.05;
/** A level with fewer solid cells than this cannot hold a structure. */
const LEAST_SOLID_CELLS = 500;

export function countDomain({ free, kept }: Level): number {
  return free.reduce((sum, count, cell) => sum + count + kept[cell], 0);
}

/** Coarsest first. Coarsening stops where the filter would be narrower than a cell. */
function nestedLevels(space: DesignSpace): Level[] {
  const levels = [finestLevel(space)];
  const radius = space.filterRadius / space.grid.cellSize;
  const holdsStructure = (depth: number): boolean =>
    space.solidLimit / 2 ** (depth * dimensionOf(space.grid)) >= LEAST_SOLID_CELLS;
  for (let depth = 1; holdsStructure(depth) && (depth === 1 || radius >= 2 ** depth); depth++) {
    levels.unshift(coarserLevel(levels[0]));
  }
  return levels;
}

/** The descents of a run, in order: one on each level, then a polish with a narrow filter. */
export function planPasses(space: DesignSpace, physics: Physics): Pass[] {
  const levels = nestedLevels(space);
  const finest = levels[levels.length - 1];
  const domainCells = countDomain(finest);
  const share = space.solidLimit / domainCells;
  const pass = (phase: string, level: Level, radius: number, mostSteps: number): Pass => {
    const smallest = Math.max(
      0.002 * share,
      (2 * 2 ** (level.depth * level.grid.cells.length)) / domainCells,
    );
    return {
      phase,
      level,
      regularization: {
        radius,
        price: INTERFACE_WEIGHT / space.solidLimit,
        sharpness: physics.sharpness,
        cutoff: physics.dropsVoid ? CUTOFF : 0,
      },
      radii: {
        initial: Math.max(0.03 * share, smallest),
        largest: Math.max(0.1 * share, smallest),
        smallest,
      },
      mostSteps,
    };
  };
  const filterOn = ({ grid }: Level): number =>
    Math.max(space.filterRadius / grid.cellSize, LEAST_FILTER);
  return [
    ...levels.map((level, index) =>
      pass('descent', level, filterOn(level), index === 0 ? 100 : 20),
    ),
    pass('polish', finest, Math.min(POLISH_FILTER, filterOn(finest)), 30),
  ];
}

/** The sharp design itself: no filter, and no interface term. */
export function sharp({ dropsVoid }: Physics): Regularization {
  return { radius: 1, price: 0, sharpness: 0, cutoff: dropsVoid ? 0.5 : 0 };
}
