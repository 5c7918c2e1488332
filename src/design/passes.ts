import { cellsIn } from '../grid/grid.ts';
import { countDomain, countKept, type Level } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import { coarserRuledLevel, finestRuledLevel, leavesRoom } from '../rules/levels.ts';
import type { RuledLevel } from '../rules/levels.ts';
import type { Limits } from '../trust-region/search.ts';
import type { Regularization } from './filtered-design.ts';

/** Work on one level, on one function. Radii are shares of the domain. */
export interface Pass extends Limits {
  readonly phase: string;
  readonly level: RuledLevel;
  readonly regularization: Regularization;
  /** The steps that it may take whatever they cost. */
  readonly leastSteps: number;
}

/** The narrowest filters, in cells. Large steps need the wider one, or they shred the set. */
export const NARROW_FILTER = 1.25;
export const WIDE_FILTER = 1.5;
/** γ: the weight of the interface term, against the logarithm of the objective. */
const INTERFACE_WEIGHT = 0.3;
/** A polish follows the sharp design's own objective as closely as it can without dithering. */
const POLISH_INTERFACE_WEIGHT = 0.1;
const POLISH_FILTER_SHARE = 0.375;
/** Filter radii in member sizes: the least of any pass, and those of the starts for a few thick members. */
const MEMBER_FILTER = 0.6;
const STOUT_FILTERS = [1.5, 2.5];
/** Below this density a cell has a thousandth of the solid's stiffness, and is not solved for. */
const CUTOFF = 0.1;
/** The fewest cells, and solid cells, with which a level can show a structure at all. */
const LEAST_CELLS = 400;
const LEAST_SOLID_CELLS = 120;
/** And with which it shows the structure that finer levels would. */
const AMPLE_CELLS = 2500;
/** With a price in place of a bound, the volume that steps and the interface term are scaled to. */
const PRICED_SHARE = 0.3;
const LEAST_DENSITY = 0.01;

/** The sharp design itself: no filter, and no interface term. */
export function sharp({ branches }: Physics): Regularization {
  return { radius: 1, price: 0, cutoff: branches ? 0 : 0.5 };
}

/** A problem's nested levels, and the kinds of pass that can run on them. */
export class Passes {
  /** Coarsest first. A set is optimized on these. */
  readonly levels: RuledLevel[];
  /** The next coarser one, if it will still do for grey densities. */
  readonly greyLevel?: RuledLevel;
  /** Of the domain, that the design will take. */
  readonly share: number;
  /** Of the free cells, if that share is spread evenly. */
  readonly startDensity: number;
  private readonly space: DesignSpace;
  private readonly physics: Physics;
  private readonly domainCells: number;

  constructor(space: DesignSpace, physics: Physics) {
    const levels = [finestRuledLevel(space)];
    this.space = space;
    this.physics = physics;
    this.domainCells = countDomain(levels[0]);
    this.share = space.volumePrice ? PRICED_SHARE : space.solidLimit / this.domainCells;
    const keptShare = countKept(levels[0]) / this.domainCells;
    this.startDensity = Math.max((this.share - keptShare) / (1 - keptShare) || 0, LEAST_DENSITY);
    // Half resolution is worth it on all but tiny grids. Below that, the filter must span a cell.
    const serves = (depth: number): boolean =>
      this.cellsAt(depth) >= Math.max(LEAST_CELLS, LEAST_SOLID_CELLS / this.share) &&
      (depth === 1 || (this.cellsAt(depth) >= AMPLE_CELLS && this.filterAt(depth) > 0.99));
    const freeLimit = space.solidLimit - countKept(levels[0]);
    this.levels = levels;
    while (!this.greyLevel && this.cellsAt(levels.length) >= LEAST_CELLS) {
      const level = coarserRuledLevel(levels[0]);
      if (!leavesRoom(level, freeLimit)) break;
      if (serves(level.depth)) levels.unshift(level);
      else this.greyLevel = level;
    }
  }

  /** A descent with the user's filter, widened to `least` cells on a level where it is narrower. */
  descent(phase: string, level: Level, steps: number, least = NARROW_FILTER): Pass {
    const { share, physics } = this;
    // A print or a casting moves only as fast as what lies below follows, and coarse steps are cheap.
    const { overhang, draw } = this.space.rules ?? {};
    const mostSteps = (overhang ?? draw) && level.depth > 0 ? 2 * steps : steps;
    const smallestRadius = Math.max(0.002 * share, 2 / this.cellsAt(level.depth));
    return {
      phase,
      level,
      mostSteps,
      leastSteps: mostSteps,
      smallestRadius,
      initialRadius: Math.max(0.03 * share, smallestRadius),
      largestRadius: Math.max(0.1 * share, smallestRadius),
      regularization: {
        radius: Math.max(this.filterAt(level.depth), least),
        price: INTERFACE_WEIGHT / (share * this.domainCells),
        cutoff: physics.branches ? 0 : CUTOFF,
      },
    };
  }

  polish(phase: string, level: Level, steps: number, least: number): Pass {
    const pass = this.descent(phase, level, steps);
    const radius = Math.max(POLISH_FILTER_SHARE * this.filterAt(level.depth), least);
    // A twig is all interface.
    const weight = this.physics.branches ? 0 : POLISH_INTERFACE_WEIGHT;
    const price = weight / (this.share * this.domainCells);
    return { ...pass, regularization: { ...pass.regularization, radius, price } };
  }

  /** The same pass for grey densities. */
  relaxed(pass: Pass): Pass {
    const { branches, flexes, selfWeightRatio } = this.physics;
    // A mechanism's output starts out the wrong way, and turns round only while it hangs on void.
    const cutoff =
      branches || flexes || selfWeightRatio !== undefined
        ? 0
        : Math.min(CUTOFF, this.startDensity / 5);
    return { ...pass, regularization: { ...pass.regularization, price: 0, cutoff } };
  }

  /**
   * The same grey pass under much wider filters, if there is a member size. The volume may be too
   * little to thicken all the members that a narrow one gives, and a truss with one cut is useless.
   */
  stout(pass: Pass): Pass[] {
    const member = (this.space.rules?.memberCells ?? 0) / 2 ** pass.level.depth;
    return STOUT_FILTERS.map((factor) => factor * member)
      .filter((radius) => radius > pass.regularization.radius)
      .map((radius) => ({ ...pass, regularization: { ...pass.regularization, radius } }));
  }

  private cellsAt(depth: number): number {
    const { grid, rules } = this.space;
    if (rules?.extrude === undefined) return this.domainCells / 2 ** (depth * grid.cells.length);
    // An extrusion shows all that it has in one layer.
    return this.domainCells / grid.cells[rules.extrude] / 2 ** (depth * (grid.cells.length - 1));
  }

  /** The user's filter radius in cells, or more, so that members come out near their least size. */
  private filterAt(depth: number): number {
    const { filterRadius, grid, rules } = this.space;
    const least = MEMBER_FILTER * (rules?.memberCells ?? 0);
    return Math.max(cellsIn(filterRadius, grid), least) / 2 ** depth;
  }
}
