import { Matrix3, Vector3 } from 'three';
import { nodeShape, positionOf, type Grid } from '../../grid/grid.ts';
import type { NodalVector } from '../../grid/model.ts';
import { refuse } from '../messages.ts';
import { nodePoint, toNodalVector } from './nodes.ts';

/** Relative. What is below it is rounding. */
const NEGLIGIBLE = 1e-9;

/** Nodes, each with its share of a region. */
interface Weighted {
  readonly nodes: Uint32Array;
  readonly weights: Uint8Array | readonly number[];
}

export function momentVector(torque: number | number[], dimension: number, path: string): Vector3 {
  if (dimension === 2) {
    if (typeof torque === 'number') return new Vector3(0, 0, torque);
    refuse(path, 'must be one number in 2D, positive from x towards y');
  }
  if (typeof torque !== 'number' && torque.length === 3) return new Vector3(...torque);
  refuse(path, 'must be 3 numbers in 3D: a vector along the axis');
}

/**
 * fᵢ = wᵢ ω × rᵢ, with r from the centroid: the shear of a shaft, which has no net force. Its moment
 * is Jω, with J = Σ wᵢ(|rᵢ|² − rᵢrᵢᵀ). With a `path`, it refuses a moment that the nodes cannot carry.
 */
export function torqueForces(
  moment: Vector3,
  { nodes, weights }: Weighted,
  grid: Grid,
  path?: string,
): NodalVector {
  // In cells, which are exact wherever the part lies.
  const placeOf = (node: number): Vector3 => new Vector3(...positionOf(nodeShape(grid), node));
  const centroid = new Vector3();
  nodes.forEach((node, i) => centroid.addScaledVector(placeOf(node), weights[i]));
  centroid.divideScalar([...weights].reduce((sum, weight) => sum + weight, 0));
  const armOf = (node: number): Vector3 => placeOf(node).sub(centroid);

  const inertia = new Matrix3().multiplyScalar(0);
  let polar = 0;
  nodes.forEach((node, i) => {
    const arm = armOf(node);
    polar += weights[i] * arm.lengthSq();
    for (let k = 0; k < 9; k++) {
      const product = arm.getComponent(k % 3) * arm.getComponent(Math.floor(k / 3));
      inertia.elements[k] += weights[i] * ((k % 4 === 0 ? arm.lengthSq() : 0) - product);
    }
  });
  if (path && nodes.length === 1)
    refuse(path, 'acts on a single point, which cannot carry a moment');

  // Nodes in a line have J = polar across the line, and 0 along it.
  const isLine = inertia.determinant() < NEGLIGIBLE * polar ** 3;
  const spin = isLine
    ? moment.clone().divideScalar(polar || 1)
    : moment.clone().applyMatrix3(inertia.clone().invert());
  if (
    path &&
    isLine &&
    spin.clone().applyMatrix3(inertia).distanceTo(moment) > NEGLIGIBLE * moment.length()
  ) {
    refuse(path, 'acts on a line, which cannot carry a moment about itself');
  }
  return toNodalVector(grid, nodes, (node, i) =>
    armOf(node)
      .cross(spin)
      .multiplyScalar(-weights[i] / grid.cellSize),
  );
}

/** The forces that move a force's line of action from the nodes' centroid to a point. */
export function offsetForces(
  force: Vector3,
  at: Vector3,
  region: Weighted,
  grid: Grid,
  path: string,
): NodalVector[] {
  const { nodes, weights } = region;
  const arm = new Vector3();
  nodes.forEach((node, i) => arm.addScaledVector(nodePoint(grid, node).sub(at), -weights[i]));
  const moment = arm
    .divideScalar([...weights].reduce((sum, weight) => sum + weight, 0))
    .cross(force);
  const isNegligible = moment.length() <= NEGLIGIBLE * force.length() * grid.cellSize;
  return isNegligible ? [] : [torqueForces(moment, region, grid, path)];
}
