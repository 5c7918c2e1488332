import type { Sites } from '../fem/recovery.ts';
import type { NodalField, Solution } from '../fem/system.ts';
import { hostsOf } from '../fem/two-phase.ts';
import type { ShapeFindings } from '../record.ts';
import { valuesAt } from './figures.ts';
import type { TwoMeshes } from './two-meshes.ts';

/** The temperatures at sites of the shape, and the highest anywhere in the domain. */
function hottest(
  { shape, assembly: { mesh } }: TwoMeshes,
  temperatures: NodalField,
  { elements, points }: Sites,
): { maxTemperature: number; values: Float32Array } {
  const hosts = hostsOf(mesh, shape);
  const values = valuesAt(mesh, temperatures, {
    points,
    elements: elements.map((element) => Math.max(hosts[element], 0)),
  });
  let maxTemperature = values.reduce((most, value) => Math.max(most, value), -Infinity);
  // The nodes of a cut cell may lie outside the domain, where the field means nothing.
  mesh.corners.forEach((node, slot) => {
    if (mesh.kinds[slot >> mesh.dimension] === 0)
      maxTemperature = Math.max(maxTemperature, temperatures[node]);
  });
  return { maxTemperature, values };
}

/** The power that enters by sources, by sinks, and from air that is warmer than the part. */
function heatFlowOf({ assembly }: TwoMeshes, state: Solution): number {
  const given = assembly.conditions.cases[0].loads.map((load) =>
    'force' in load ? load.force[0] : 0,
  );
  const powers = [...given, ...assembly.reactionsTo(state, 0).map(({ force }) => force[0])];
  const ofFilm = -powers.reduce((sum, power) => sum + power, 0);
  return [...powers, assembly.conditions.film ? ofFilm : 0].reduce(
    (sum, power) => sum + Math.max(power, 0),
    0,
  );
}

type Figures = Pick<
  ShapeFindings,
  'maxTemperature' | 'temperatureRise' | 'heatFlow' | 'thermalResistance'
>;

/** `rises` are the temperatures less the reference. `values` are the temperatures at the sites. */
export function thermalFigures(
  solved: TwoMeshes,
  rises: NodalField,
  sites: Sites,
): Figures & { values: Float32Array } {
  const { reference = 0, cases } = solved.assembly.conditions;
  const { maxTemperature: peak, values } = hottest(solved, rises, sites);
  const temperatureRise =
    peak - Math.min(0, ...(cases[0].moves ?? []).flatMap((move) => move ?? []));
  const heatFlow = heatFlowOf(solved, solved.cases[0].fine);
  return {
    maxTemperature: reference + peak,
    temperatureRise,
    heatFlow,
    ...(heatFlow > 0 && { thermalResistance: temperatureRise / heatFlow }),
    values: values.map((rise) => reference + rise),
  };
}
