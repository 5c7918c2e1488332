import { volumeOf } from '../cut/elements.ts';
import { toGlobal } from '../fem/mesh.ts';
import { centroidStresses, vonMises } from '../fem/stress.ts';
import { nodeShape, stridesOf } from '../grid/grid.ts';
import type { ShapeState } from '../responses/state.ts';
import type { Iterate } from './iterate.ts';
import type { ShapeSpace } from './space.ts';

/** The greatest value within `reach` nodes along each axis. */
function dilated({ grid }: ShapeSpace, field: Float32Array, reach: number): Float32Array {
  const strides = stridesOf(nodeShape(grid));
  let result = field;
  for (let pass = 0; pass < reach * grid.cells.length; pass++) {
    const [last, stride] = [result, strides[pass % grid.cells.length]];
    result = last.slice();
    for (let node = stride; node < last.length - stride; node++) {
      const value = last[node];
      if (value > result[node - stride]) result[node - stride] = value;
      if (value > result[node + stride]) result[node + stride] = value;
    }
  }
  return result;
}

/** 1 for each node that open ones join to a seed. As in `contour`, the diagonals of faces join too. */
function flood(
  { grid, bounds }: ShapeSpace,
  seeds: Iterable<number>,
  isOpen: (node: number) => boolean,
): Uint8Array {
  const [x, y, z] = stridesOf(nodeShape(grid));
  const ways =
    grid.cells.length === 2
      ? [x, y, y + x, y - x]
      : [x, y, z, y + x, y - x, z + x, z - x, z + y, z - y];
  const steps = ways.flatMap((step) => [step, -step]);
  const reached = new Uint8Array(bounds.wall.length);
  const pending = [...seeds];
  for (const node of pending) reached[node] = 1;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    for (const step of steps) {
      if (reached[node + step] || !isOpen(node + step)) continue;
      reached[node + step] = 1;
      pending.push(node + step);
    }
  }
  return reached;
}

/** At each node of φ: the stress there over the part's mean, in the load case where that is most. */
export async function usageOf(space: ShapeSpace, state: ShapeState): Promise<Float32Array> {
  const { grid, lattice } = space;
  const { conditions, mesh } = state;
  const strides = stridesOf(nodeShape(grid));
  const usage = new Float32Array(space.bounds.wall.length).fill(+(conditions.cases.length === 0));
  const [middle, centre, stress] = [[0.5, 0.5, 0.5], new Float64Array(3), new Float64Array(6)];
  for (const index of conditions.cases.keys()) {
    const stresses = centroidStresses(conditions, mesh, (await state.solution(index)).u);
    const own = new Float32Array(mesh.count);
    let [sum, volume] = [0, 0];
    for (let element = 0; element < mesh.count; element++) {
      for (let k = 0; k < 6; k++) stress[k] = stresses[6 * element + k];
      own[element] = vonMises(stress);
      sum += volumeOf(mesh, element) * own[element];
      volume += volumeOf(mesh, element);
    }
    for (let element = 0; element < mesh.count; element++) {
      toGlobal(mesh, element, middle, centre);
      let node = 0;
      for (let axis = 0; axis < mesh.dimension; axis++)
        node += strides[axis] * Math.round((centre[axis] - grid.origin[axis]) / grid.cellSize);
      usage[node] = Math.max(usage[node], (own[element] * volume) / sum);
    }
  }
  return dilated(space, usage, Math.ceil(lattice.cellSize / grid.cellSize / 2));
}

/**
 * φ without the material whose usage is below `share` all round: stumps, and members that do little.
 * Moving their surfaces would take very many steps. Nothing, if there is no such material.
 */
export function withoutIdleMaterial(
  { space, phi, outline }: Iterate,
  usage: Float32Array,
  share: number,
): Float32Array | undefined {
  const { least, wall } = space.bounds;
  // The neutral axis of a bent member is idle, and its member is not.
  const around = dilated(space, usage, 1);
  const isIdle = (node: number): boolean =>
    around[node] < share && least[node] <= 0 && phi[node] > 0 && wall[node] > 0;
  // It is taken from the surface inward. A small new hole would only raise the stress round it.
  const { edges } = outline;
  const idle = flood(
    space,
    edges.filter((node, i) => i % 2 === 0 && isIdle(node)),
    isIdle,
  );
  return idle.includes(1)
    ? space.project(phi.map((value, node) => (idle[node] ? -0.5 : value)))
    : undefined;
}

/** 1 for each solid node that a support holds. */
function anchored(space: ShapeSpace, phi: Float32Array): Uint8Array {
  const { anchors, wall } = space.bounds;
  const isSolid = (node: number): boolean => phi[node] > 0 && wall[node] > 0;
  return flood(space, anchors.filter(isSolid), isSolid);
}

/** How many of the nodes that must be solid no support holds. The analysis would miss a gap within one of its cells. */
export function countAdrift(space: ShapeSpace, phi: Float32Array): number {
  const { least, wall } = space.bounds;
  const held = anchored(space, phi);
  let count = 0;
  for (let node = 0; node < phi.length; node++)
    count += +(least[node] > 0 && wall[node] > 0 && !held[node]);
  return count;
}

/** φ without the pieces that hold nothing kept, or if nothing is kept, no support. In place. */
export function dropLoosePieces(space: ShapeSpace, phi: Float32Array): Float32Array {
  const { least, anchors, wall } = space.bounds;
  const isSolid = (node: number): boolean => phi[node] > 0 && wall[node] > 0;
  const kept: number[] = [];
  for (let node = 0; node < phi.length; node++)
    if (least[node] > 0 && isSolid(node)) kept.push(node);
  const held = anchors.filter(isSolid);
  if (kept.length + held.length === 0) return phi;
  const joined = flood(space, kept.length > 0 ? kept : held, isSolid);
  for (let node = 0; node < phi.length; node++)
    if (!joined[node] && isSolid(node)) phi[node] = -0.5;
  return phi;
}
