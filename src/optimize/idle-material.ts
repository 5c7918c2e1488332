import { volumeOf } from '../cut/elements.ts';
import { toGlobal } from '../fem/mesh.ts';
import { centroidStresses, vonMises } from '../fem/stress.ts';
import { nodeShape, stridesOf } from '../grid/grid.ts';
import type { ShapeState } from '../responses/state.ts';
import { flood, linksOf, stepsOn } from './connectivity.ts';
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

/** At each node of φ: the stress there over the part's mean, in the load case where that is most. A link counts as used. */
export async function usageOf(iterate: Iterate, state: ShapeState): Promise<Float32Array> {
  const { space } = iterate;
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
  const spread = dilated(space, usage, Math.ceil(lattice.cellSize / grid.cellSize / 2));
  const steps = [0, ...stepsOn(space)];
  for (const node of linksOf(iterate, spread)) for (const step of steps) spread[node + step] = 1;
  return spread;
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
  const { edges, isFree } = outline;
  const idle = flood(
    space,
    edges.filter((node, i) => i % 2 === 0 && isFree[i / 2] && isIdle(node)),
    isIdle,
  );
  return idle.includes(1)
    ? space.project(phi.map((value, node) => (idle[node] ? -0.5 : value)))
    : undefined;
}
