import type { Arena } from '../backend/arena.ts';
import { cutCells } from '../cut/cut-cells.ts';
import { boxAround, latticeOver } from '../cut/lattice.ts';
import { discretize, type Discretized } from '../fem/analysis.ts';
import { Assembly, Unsupported } from '../fem/assembly.ts';
import type { NestedSolution } from '../fem/system.ts';
import type { Boundary } from '../geometry/boundary.ts';
import { shellsOf } from '../geometry/measure.ts';
import type { Conditions } from '../grid/conditions.ts';
import { solveInBalance } from './equilibrium.ts';
import { allowedHalvings } from './mesh-size.ts';

/** A shape to verify. */
export interface Subject {
  readonly conditions: Conditions;
  readonly boundary: Boundary;
  /** The whole domain's boundary, which only heat needs. */
  readonly domain?: Boundary;
  readonly signal?: AbortSignal;
}

/** The system lasts until its arena is released. */
export interface TwoMeshes extends Discretized {
  /** For each fine element, the coarse one that it is part of. */
  readonly parents: Uint32Array;
  readonly cases: readonly NestedSolution[];
  /** Elements in all the solves so far. */
  readonly work: number;
}

/** A figure, and an estimate of its error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

/** Of each solve, in the energy norm. Stresses and reactions have an error of the same order. */
export const TOLERANCE = 3e-4;
/** Relative. Refinement stops once the compliance is this sure. */
const SETTLED = 0.02;
/** What the supports' springs may add to any error. Both meshes have the same ones, so cannot tell. */
const LEAST_ERROR = 0.005;

/**
 * Richardson's extrapolation, for an error of second order. At corners and clamps it may be of first
 * order, and the estimate is what would then be left.
 */
export function extrapolate(coarse: number, fine: number): Estimate {
  const value = fine + (fine - coarse) / 3;
  return { value, error: (Math.abs((2 * (fine - coarse)) / (3 * value)) || 0) + LEAST_ERROR };
}

async function solveOn(
  arena: Arena,
  subject: Subject,
  halvings: number,
  earlierWork: number,
): Promise<TwoMeshes> {
  const { conditions, boundary, domain, signal } = subject;
  const lattice = latticeOver(
    conditions.grid,
    [boundary, domain ?? boundary].map(boxAround),
    halvings,
  );
  const filled = domain && new Assembly(conditions, cutCells(domain, lattice));
  const { shape, assembly, system } = discretize(arena, conditions, boundary, lattice, filled);
  const cases: NestedSolution[] = [];
  for (const index of conditions.cases.keys())
    cases.push(await solveInBalance({ assembly, system }, index, { tolerance: TOLERANCE, signal }));
  const work = cases.reduce(
    (sum, { fine, coarse }) => sum + fine.mesh.count + coarse.mesh.count,
    earlierWork,
  );
  return { shape, assembly, system, parents: system.multigrid.descents[0].parents, cases, work };
}

/** Solves on ever finer meshes, until the compliance settles or the next would be too large. */
export async function solveUntilSettled(arena: Arena, subject: Subject): Promise<TwoMeshes> {
  const { conditions, boundary, domain = boundary } = subject;
  const { dimension } = boundary;
  const { shells } = shellsOf(domain);
  if (shells.length === 0) throw new Unsupported('shape', 'has no volume');
  const allowed = allowedHalvings(dimension, (halvings) => {
    const size = conditions.grid.cellSize / 2 ** halvings;
    const covered = shells.reduce((sum, { volume, area }) => sum + volume + 0.75 * area * size, 0);
    return covered / size ** dimension;
  });
  for (let [halvings, work] = [allowed[0], 0]; ; halvings++) {
    const solved = await solveOn(arena, subject, halvings, work);
    const errors = solved.cases.map(
      ({ coarse, fine }) => extrapolate(coarse.energy, fine.energy).error,
    );
    if (Math.max(...errors) <= SETTLED || !allowed.includes(halvings + 1)) return solved;
    arena.release();
    ({ work } = solved);
  }
}
