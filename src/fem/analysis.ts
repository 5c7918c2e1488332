import type { Arena } from '../backend/arena.ts';
import { cutCells, type CutCells } from '../cut/cut-cells.ts';
import type { Boundary } from '../geometry/boundary.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Grid } from '../grid/grid.ts';
import { Assembly } from './assembly.ts';
import { sampleExposed } from './exposure.ts';
import { diagonal } from './springs.ts';
import { CutSystem } from './system.ts';
import { withConductor } from './two-phase.ts';

/** A shape on one lattice, ready to be solved. */
export interface Discretized {
  readonly shape: CutCells;
  /** On the shape's own cells, or in heat on the domain's, since the void conducts too. */
  readonly assembly: Assembly;
  readonly system: CutSystem;
}

/** A piece that no support holds bears no load, but would leave the matrix singular. */
function groundLoosePieces({ isHeld, springs, mesh }: Assembly): void {
  const tensor = diagonal([1, 1, 1]);
  isHeld.forEach((held, element) => {
    for (let corner = 0; !held && corner < 2 ** mesh.dimension; corner++) {
      springs.add(element, [corner & 1, (corner >> 1) & 1, corner >> 2], tensor, 1);
    }
  });
}

/** `filled` is the assembly of the whole domain on this lattice, which only heat has. */
export function discretize(
  arena: Arena,
  conditions: Conditions,
  boundary: Boundary,
  lattice: Grid,
  filled?: Assembly,
): Discretized {
  const shape = cutCells(boundary, lattice);
  const exposed =
    filled && conditions.film ? sampleExposed(conditions, boundary, shape, filled.mesh) : undefined;
  const assembly =
    filled && exposed
      ? new Assembly(conditions, filled.mesh, filled, exposed)
      : (filled ?? new Assembly(conditions, shape));
  groundLoosePieces(assembly);
  const mesh = filled
    ? withConductor(filled.mesh, shape, conditions.voidShare ?? 0)
    : assembly.mesh;
  return { shape, assembly, system: new CutSystem(arena, conditions, mesh, assembly.springs) };
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
