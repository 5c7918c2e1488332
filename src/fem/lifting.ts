// A case that moves its supports. The springs then pull with S·ū, which may be a million times any
// real force. So the unknown is w = u − g, for a field g that nearly solves the case, with the
// springs' forces S·(ū − g) found in double precision.

import type { Stopping } from '../solver/conjugate-gradients.ts';
import { dot, type Discretized } from './analysis.ts';
import type { NestedSolution, NodalField, Solution } from './system.ts';

export type Laid = Pick<Discretized, 'assembly' | 'system'>;

const sum = (a: NodalField, b: NodalField): NodalField => a.map((value, i) => value + b[i]);

/** The forces, and the pull of moved supports on a part at rest. */
export function loadAtRest({ assembly }: Pick<Laid, 'assembly'>, index: number): NodalField {
  const forces = assembly.loadOf(index);
  return assembly.conditions.cases[index].moves
    ? sum(forces, assembly.pullOf(index).forces)
    : forces;
}

/** The load of w, and the way from its solution to that of u. Its energy is then fᵀu − rᵀū. */
async function about(
  { assembly, system }: Laid,
  index: number,
  g: NodalField,
): Promise<{ load: NodalField; restore: (w: Solution, base?: NodalField) => Solution }> {
  const [forces, pull, inner] = [
    assembly.loadOf(index),
    assembly.pullOf(index, g),
    await system.internalForces(g),
  ];
  const energy = 2 * dot(forces, g) - dot(inner, g) - pull.energy;
  return {
    load: forces.map((force, i) => force + pull.forces[i] - inner[i]),
    restore(w, base = g) {
      const u = sum(base, w.u);
      const remainder = u.map((value, i) => base[i] + w.u[i] - value);
      return { ...w, u, remainder, energy: energy + w.energy };
    },
  };
}

/** Solves any load case. A guess only saves time. */
export async function solveCase(
  laid: Laid,
  index: number,
  stopping: Stopping,
  guess?: NodalField,
): Promise<Solution> {
  const { assembly, system } = laid;
  if (!assembly.conditions.cases[index].moves)
    return system.solve(assembly.loadOf(index), stopping, guess);
  // The ceiling is of a compliance, and these solves have none.
  const { tolerance, signal } = stopping;
  const first = await system.solve(loadAtRest(laid, index), { tolerance, signal }, guess);
  const { load, restore } = await about(laid, index, first.u);
  const second = restore(await system.solve(load, { tolerance, signal }));
  return { ...second, iterations: first.iterations + second.iterations };
}

/** A case as a load to solve for on two meshes, and the ways from those solutions to its own. */
export interface LiftedCase {
  readonly load: NodalField;
  readonly restore: (fine: Solution) => Solution;
  readonly restoreNested: (nested: NestedSolution) => NestedSolution;
}

/** Here g is a solution on the coarse mesh, so that both meshes can hold it. */
export async function liftedCase(
  laid: Laid,
  index: number,
  stopping: Stopping,
): Promise<LiftedCase> {
  const { assembly, system } = laid;
  if (!assembly.conditions.cases[index].moves) {
    return {
      load: assembly.loadOf(index),
      restore: (fine) => fine,
      restoreNested: (nested) => nested,
    };
  }
  const first = await system.solveCoarse(loadAtRest(laid, index), stopping);
  const { load, restore } = await about(laid, index, first.lifted);
  const restoreNested = ({ coarse, fine, lifted }: NestedSolution): NestedSolution => ({
    coarse: {
      ...restore(coarse, first.coarse.u),
      iterations: first.coarse.iterations + coarse.iterations,
    },
    fine: restore(fine),
    lifted: sum(first.lifted, lifted),
  });
  return { load, restore, restoreNested };
}
