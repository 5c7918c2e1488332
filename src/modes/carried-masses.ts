import { Vector3 } from 'three';
import type { Assembly } from '../fem/assembly.ts';
import type { NodalField } from '../fem/system.ts';
import type { CarriedMass } from '../grid/conditions.ts';
import type { Family } from './eigenproblem.ts';

/** The centre leaves a plate's plane by the region's mean of w − θ·arm. Its unknowns are as in plate.ts. */
function acrossPlate(assembly: Assembly, mass: CarriedMass): NodalField {
  const { conditions, mesh } = assembly;
  const [arm, samples] = [new Vector3(), assembly.samplesOf(mass)];
  if (mass.at) {
    arm.set(mass.at[0], mass.at[1], 0);
    samples.forEach(({ point, weight }) =>
      arm.addScaledVector(new Vector3().fromArray(point), -weight / samples.measure),
    );
  }
  const weights = arm
    .multiplyScalar(-Math.sqrt(12) / conditions.thickness)
    .setZ(1)
    .toArray();
  const shares = assembly.meanAlong(mass, [1, 0]);
  return new Float32Array(3 * mesh.nodeCount).map(
    (_, i) => weights[i % 3] * shares[2 * Math.floor(i / 3)],
  );
}

/**
 * The vectors a with which the carried masses add Σ a·aᵀ to M. Each mass is a point at its centre, so
 * each a is √m times the nodal forces of a unit force there.
 */
export function inertiaOfMasses(assembly: Assembly, family: Family): NodalField[] {
  const { masses = [], massUnit = 1, grid } = assembly.conditions;
  return masses.flatMap((mass) => {
    const motions =
      family === 'plate'
        ? [acrossPlate(assembly, mass)]
        : grid.cells.map((_, axis) =>
            assembly.forcesOf({ ...mass, force: grid.cells.map((_, k) => +(k === axis)) }),
          );
    return motions.map((motion) => motion.map((value) => Math.sqrt(massUnit * mass.mass) * value));
  });
}
