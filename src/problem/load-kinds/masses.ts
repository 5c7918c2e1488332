import type { ElasticityModel } from '../../grid/model.ts';
import type { Layout } from '../layout.ts';
import { selectShared, type Load } from '../loads.ts';
import type { RegionReader } from '../regions.ts';
import type { ProblemOf } from '../schema.ts';
import type { Shape } from '../shapes.ts';
import { forceOn } from './on-region.ts';

/** Something that the part carries. */
interface Carried extends Pick<Load, 'path' | 'cells'> {
  readonly shapes: readonly Shape[];
  /** `pull` is the force on a unit of mass. */
  weightUnder(pull: readonly number[]): Load;
  inertia(): NonNullable<ElasticityModel['masses']>[number];
}

/** Lays the masses. Their cells stay solid, as a load's do. */
export async function layMasses(
  masses: NonNullable<ProblemOf<'elasticity'>['masses']>,
  layout: Layout,
  regions: RegionReader,
): Promise<Carried[]> {
  const carried: Carried[] = [];
  for (const [i, { region, mass, at }] of masses.entries()) {
    const path = `masses[${i}]`;
    if (at) regions.checkVector(at, `${path}.at`);
    const shapes = await regions.shapesOf(region, `${path}.region`);
    const selection = selectShared(shapes, `${path}.region`, layout);
    const { cells } = selection;
    layout.keep(cells);
    const weightUnder = (pull: readonly number[]): Load => {
      const force = pull.map((part) => mass * part);
      return { path, cells, ...forceOn(selection, { force, at }, layout.grid, path) };
    };
    const inertia: Carried['inertia'] = () => {
      const zero = layout.grid.cells.map(() => 0);
      const forces = zero.map((_, axis) => weightUnder(zero.with(axis, 1 / mass)));
      return { mass, motions: forces.map(({ nodes, values }) => ({ nodes, values })) };
    };
    carried.push({ path, cells, shapes, weightUnder, inertia });
  }
  return carried;
}
