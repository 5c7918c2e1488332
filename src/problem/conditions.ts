import type {
  AppliedLoad,
  Conditions,
  Locus,
  Member,
  SupportConditions,
} from '../grid/conditions.ts';
import { coveringOf } from '../grid/conditions.ts';
import { cellShape, indexOf } from '../grid/grid.ts';
import type { MaterialModel } from '../grid/model.ts';
import { distanceOf, distanceOfPart } from './distances.ts';
import type { RegionReader } from './regions.ts';
import type { ParsedProblem, Place, ProblemOf, Supports } from './schema.ts';
import { caseOf, type LoadFields } from './schema/loading.ts';
import type { Shape } from './shapes.ts';
import { holdOf } from './supports.ts';

/** As in selection.ts: whether solids that hold no cell act as the faces that they touch. */
type Reach = 'touching' | 'either' | 'faces';

const unitVector = (vector: readonly number[]): number[] =>
  vector.map((part) => part / Math.hypot(...vector));

/** Reads regions by their true geometry. Each takes the kind of thing that it took of the cells. */
class LocusReader {
  readonly #model: MaterialModel;
  readonly #regions: RegionReader;

  constructor(model: MaterialModel, regions: RegionReader) {
    this.#model = model;
    this.#regions = regions;
  }

  async locusOf(region: Place, path: string, reach: Reach): Promise<Locus> {
    const shapes = await this.#regions.shapesOf(region, `${path}.region`);
    const holding = shapes.filter((shape) => reach !== 'faces' && this.#holdsCell(shape));
    const members: Member[] = [];
    for (const shape of shapes) {
      const isVolume = reach === 'either' ? holding.length > 0 : holding.includes(shape);
      const kind = shape.surfaceOf
        ? 'surface'
        : reach === 'faces'
          ? 'faces'
          : isVolume
            ? 'volume'
            : 'surface';
      for (const solid of shape.surfaceOf ?? [shape]) {
        const { min, max, flatAxes } = solid;
        members.push({
          kind: flatAxes.length > 0 ? 'flat' : kind,
          min,
          max,
          distance: await distanceOf(solid),
        });
      }
    }
    return { path, members, seat: this.#model.seats?.get(path) };
  }

  #holdsCell(shape: Shape): boolean {
    const { grid, cells } = this.#model;
    let holds = false;
    shape.forEachCell(grid, (x, y, z) => (holds ||= cells[indexOf(cellShape(grid), x, y, z)] > 0));
    return holds;
  }
}

function supportsOf(
  model: MaterialModel,
  supports: Supports,
  reader: LocusReader,
): Promise<SupportConditions[]> {
  return Promise.all(
    supports.map(async (given, i) => {
      const [path, { region, stiffness }] = [`supports[${i}]`, given];
      const seat = model.seats?.get(path);
      return {
        ...(await reader.locusOf(region, path, seat ? 'faces' : stiffness ? 'either' : 'touching')),
        ...holdOf(given, model.grid.cells.length, seat),
        axes: model.supports?.[i].axes ?? 0,
        stiffness,
      };
    }),
  );
}

async function loadOf(
  given: LoadFields,
  path: string,
  reader: LocusReader,
): Promise<AppliedLoad[]> {
  const { region, force, at, torque, bearing, pressure = 0 } = given;
  if (!region) return [];
  const locus = await reader.locusOf(
    region,
    path,
    (force ?? torque !== undefined) ? 'either' : 'faces',
  );
  if (force) return [{ ...locus, force, at }];
  if (torque !== undefined)
    return [{ ...locus, torque: typeof torque === 'number' ? [0, 0, torque] : torque }];
  return [bearing ? { ...locus, bearing } : { ...locus, pressure }];
}

type OfPhysics = Omit<Conditions, 'physics' | 'grid' | 'thickness' | 'domain' | 'keepSolid'>;

async function elastic(
  problem: ProblemOf<'elasticity'>,
  model: Extract<MaterialModel, { physics: 'elasticity' }>,
  reader: LocusReader,
): Promise<OfPhysics> {
  const loads = await Promise.all(
    problem.loads.map((given, i) => loadOf(given, `loads[${i}]`, reader)),
  );
  const {
    youngsModulus: modulus,
    poissonRatio,
    density,
    massUnit,
    yieldStrength,
    limits,
    thickness = 1,
  } = model;
  const displacementLimits = (problem.limits?.displacement ?? []).map(
    async ({ region, max, direction }, i) => ({
      ...(await reader.locusOf(region, `limits.displacement[${i}]`, 'either')),
      max,
      direction: direction && unitVector(direction),
      cases: limits?.displacement[i].cases ?? [],
    }),
  );
  const masses = await Promise.all(
    (problem.masses ?? []).map(async ({ region, mass, at }, i) => ({
      ...(await reader.locusOf(region, `masses[${i}]`, 'either')),
      mass,
      at,
    })),
  );
  const rigid = problem.loads.flatMap(({ region, rigid: isRigid }, i) =>
    isRigid
      ? [
          [
            JSON.stringify([region, loads[i][0].members.map(({ kind }) => kind)]),
            loads[i][0],
          ] as const,
        ]
      : [],
  );
  const weightsUnder = (bodyForce?: readonly number[]): AppliedLoad[] =>
    bodyForce && density
      ? masses.map((each) => ({
          ...each,
          force: bodyForce.map((force) => (each.mass * force) / (density * thickness)),
        }))
      : [];
  return {
    ...{ modulus, poissonRatio, density, massUnit, yieldStrength, masses },
    rigid: [...new Map(rigid).values()],
    supports: await supportsOf(model, problem.supports, reader),
    springs: [],
    cases: model.loadCases.map(({ name, weight = 1, bodyForce, moves }) => ({
      name,
      weight,
      moves,
      loads: [
        ...loads.filter((_, i) => caseOf(problem.loads[i]) === name).flat(),
        ...weightsUnder(bodyForce),
      ],
      bodyForce: bodyForce?.map((force) => force / thickness),
    })),
    displacementLimits: await Promise.all(displacementLimits),
    stressLimit: limits?.stress,
    leastFrequency: problem.limits?.frequency,
    leastBucklingFactor: problem.limits?.bucklingFactor,
    maximize: problem.maximize,
  };
}

async function thermal(
  problem: ProblemOf<'heat'>,
  model: Extract<MaterialModel, { physics: 'heat' }>,
  reader: LocusReader,
): Promise<OfPhysics> {
  const sinks = problem.sinks.map(async ({ region }, i) => ({
    ...(await reader.locusOf(region, `sinks[${i}]`, 'touching')),
    axes: 1,
  }));
  const cooled = [...(problem.convection ?? []).entries()].flatMap(
    ([i, { region, coefficient }]) =>
      region
        ? [
            reader
              .locusOf(region, `convection[${i}]`, 'faces')
              .then((locus) => ({ ...locus, axes: 0, coefficient })),
          ]
        : [],
  );
  const sources = problem.sources.map(async ({ region, power }, i) => ({
    ...(await reader.locusOf(region, `sources[${i}]`, 'either')),
    force: [power],
  }));
  const [held, loads] = [await Promise.all(sinks), await Promise.all(sources)];
  const except = coveringOf(held, loads);
  return {
    modulus: model.conductivity,
    poissonRatio: 0,
    voidShare: model.voidConductivity / model.conductivity,
    reference: model.reference,
    film: model.film?.coefficient,
    supports: [...held, ...(await Promise.all(cooled)).map((each) => ({ ...each, except }))],
    springs: [],
    cases: [{ name: 'default', weight: 1, loads, moves: model.moves }],
    displacementLimits: [],
  };
}

async function flexible(
  problem: ProblemOf<'mechanism'>,
  model: Extract<MaterialModel, { physics: 'mechanism' }>,
  reader: LocusReader,
): Promise<OfPhysics> {
  const { force } = problem.input;
  const input = await reader.locusOf(problem.input.region, 'input', 'either');
  const output = {
    ...(await reader.locusOf(problem.output.region, 'output', 'either')),
    direction: unitVector(problem.output.direction),
  };
  const along = (way: readonly number[], stiffness: number): number[] =>
    way.map((part) => stiffness * part ** 2);
  return {
    modulus: model.youngsModulus,
    poissonRatio: model.poissonRatio,
    supports: await supportsOf(model, problem.supports, reader),
    springs: [
      { ...input, stiffness: along(unitVector(force), problem.input.stiffness) },
      { ...output, stiffness: along(output.direction, problem.output.stiffness) },
    ],
    cases: [{ name: 'default', weight: 1, loads: [{ ...input, force }] }],
    output,
    displacementLimits: [],
  };
}

/** A problem whose model has been loaded, for the analysis of any shape. */
export async function conditionsOf(
  problem: ParsedProblem,
  model: MaterialModel,
  regions: RegionReader,
): Promise<Conditions> {
  const reader = new LocusReader(model, regions);
  const domain = await distanceOfPart(
    await regions.shapesOf(problem.domain, 'domain'),
    await regions.shapesOf(problem.keepVoid ?? [], 'keepVoid'),
  );
  const { volumeFraction } = problem as ProblemOf<typeof model.physics>;
  const keepSolid = await reader.locusOf(problem.keepSolid ?? [], 'keepSolid', 'touching');
  const own = await (model.physics === 'elasticity'
    ? elastic(problem as ProblemOf<'elasticity'>, model, reader)
    : model.physics === 'heat'
      ? thermal(problem as ProblemOf<'heat'>, model, reader)
      : flexible(problem as ProblemOf<'mechanism'>, model, reader));
  const { physics, grid, thickness = 1, units, crossWork } = model;
  const isPlate = model.thickness !== undefined;
  return {
    physics,
    grid,
    thickness,
    isPlate,
    lengthUnit: units?.length,
    domain,
    keepSolid,
    volumeFraction,
    crossWork,
    ...own,
  };
}
