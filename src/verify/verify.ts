import { Arena } from '../backend/arena.ts';
import type { Backend } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import { Unsupported } from '../fem/assembly.ts';
import { recoverStress } from '../fem/recovery.ts';
import { surfaceMeans } from '../fem/surface-stress.ts';
import { measure } from '../geometry/measure.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Field } from '../grid/grid.ts';
import type { LimitCheck, ShapeCase, ShapeFindings, ShapeSurface } from '../record.ts';
import { resultantOf } from './equilibrium.ts';
import { extrapolatedField, longest, probe, valuesAt } from './figures.ts';
import { modeFields } from './mode-fields.ts';
import { checkModalLimits, findModes } from './modes.ts';
import { findPeaks } from './peaks.ts';
import { thermalFigures } from './temperature.ts';
import { extrapolate, solveUntilSettled, type Subject, type TwoMeshes } from './two-meshes.ts';
import { drawingOf, type Drawing } from './vertices.ts';
import { cavityWarning, figureWarnings } from './warnings.ts';

export interface Verification {
  readonly shape: ShapeFindings;
  /** Present if the problem has any. */
  readonly limits?: readonly LimitCheck[];
  /** Absent, like all figures of its loading, if the shape does not carry its loads. */
  readonly surface?: ShapeSurface;
  /** The surface's mode shapes again, at the nodes of the problem's grid. */
  readonly modes?: readonly Field[];
  readonly warnings: readonly string[];
  /** Why it does not. */
  readonly fault?: HewnError;
}

type Response = Omit<ShapeFindings, 'volume' | 'volumeFraction' | 'mass' | 'pieces' | 'cavities'> &
  Pick<Verification, 'surface' | 'modes'> & {
    readonly doubts?: readonly string[];
    readonly modalLimits?: readonly LimitCheck[];
  };

/** What fitting the stress, and sampling its mean, may leave even where two meshes agree. */
const LEAST_STRESS_ERROR = 0.02;

/** Each limit in each of its cases. */
function checkLimits(
  conditions: Conditions,
  cases: readonly ShapeCase[],
  solved?: TwoMeshes,
): LimitCheck[] {
  const { displacementLimits, stressLimit } = conditions;
  const check = (
    { path, max, direction }: { path: string } & Pick<LimitCheck, 'max' | 'direction'>,
    index: number,
    value = Infinity,
  ): LimitCheck => ({
    limit: path,
    case: conditions.cases[index].name,
    value,
    max,
    met: value <= max,
    ...(direction && { direction: direction.slice(0, conditions.grid.cells.length) }),
  });
  return [
    ...displacementLimits.flatMap((limit) =>
      limit.cases.map((index) =>
        check(
          limit,
          index,
          solved && Math.abs(probe(solved.assembly, limit, solved.cases[index]).value),
        ),
      ),
    ),
    ...(stressLimit
      ? conditions.cases.map((_, index) => check(stressLimit, index, cases.at(index)?.maxVonMises))
      : []),
  ];
}

function thermalResponse({ conditions, boundary }: Subject, solved: TwoMeshes): Response {
  const [solution] = solved.cases;
  const { value: objective, error } = extrapolate(solution.coarse.energy, solution.fine.energy);
  const { sites, drawing } = drawingOf(solved.shape, boundary, conditions.grid.cellSize);
  const { values, ...figures } = thermalFigures(solved, extrapolatedField(solution), sites);
  const fields: Field[] = [{ name: 'temperature', location: 'node', components: 1, values }];
  return {
    objective,
    ...figures,
    cases: [],
    error: { compliance: error, stress: 0 },
    work: solved.work,
    surface: { ...drawing, fields },
  };
}

async function staticResponse(
  arena: Arena,
  subject: Subject,
  solved: TwoMeshes,
  drawn: Drawing,
): Promise<Response> {
  const { conditions } = subject;
  const { assembly } = solved;
  const { mesh } = assembly;
  const { output, yieldStrength } = conditions;
  const { map, peaks, work } = await findPeaks(arena, subject, solved);
  const { sites, firstInner, drawing } = drawn;
  const inner = {
    elements: sites.elements.subarray(firstInner),
    points: sites.points.subarray(3 * firstInner),
    normals: sites.normals,
  };
  const onSurface = surfaceMeans(conditions, map, map.stresses, sites.points);
  const within =
    mesh.dimension === 2
      ? recoverStress(
          conditions,
          mesh,
          solved.cases.map(({ fine }) => fine.u),
          inner,
        )
      : [];
  const compliances = solved.cases.map(({ coarse, fine }) =>
    extrapolate(coarse.energy, fine.energy),
  );
  const fields: Field[] = [];
  const cases = conditions.cases.map(({ name }, index): ShapeCase => {
    const moved = valuesAt(mesh, extrapolatedField(solved.cases[index]), sites);
    const suffix = conditions.cases.length > 1 ? ` (${name})` : '';
    onSurface[index].set(within.at(index) ?? [], firstInner);
    fields.push(
      {
        name: `displacement${suffix}`,
        location: 'node',
        components: mesh.dimension,
        values: moved,
      },
      { name: `vonMises${suffix}`, location: 'node', components: 1, values: onSurface[index] },
    );
    const { value: maxVonMises, at, atSupports } = peaks[index];
    return {
      name,
      compliance: compliances[index].value,
      maxDisplacement: longest(moved, mesh.dimension),
      maxVonMises,
      maxVonMisesAt: at,
      maxVonMisesAtSupports: atSupports,
      ...(yieldStrength && maxVonMises > 0 && { safetyFactor: yieldStrength / maxVonMises }),
      load: resultantOf(mesh, assembly.loadOf(index)),
      reactions: assembly.reactionsTo(solved.cases[index].fine, index),
    };
  });
  const travel = output && probe(assembly, output, solved.cases[0]);
  const compliance = Math.max(
    ...[...compliances, travel ?? compliances[0]].map(({ error }) => error),
  );
  return {
    objective: travel
      ? -travel.value
      : cases.reduce(
          (sum, each, index) => sum + conditions.cases[index].weight * each.compliance,
          0,
        ),
    ...(travel && { outputDisplacement: travel.value }),
    cases,
    // A submodel is driven by the displacements, so it has their error too.
    error: {
      compliance,
      stress: Math.max(...peaks.map(({ error }) => error), LEAST_STRESS_ERROR) + compliance / 2,
    },
    work: solved.work + work,
    surface: { ...drawing, fields },
  };
}

/** The response to the loads, if there are any, and the modes. */
async function elasticResponse(
  arena: Arena,
  subject: Subject,
  solved: TwoMeshes,
): Promise<Response> {
  const {
    conditions: { grid },
    boundary,
  } = subject;
  const modal = await findModes(arena, subject, solved).finally(() => arena.release());
  const drawn = drawingOf(solved.assembly.mesh, boundary, grid.cellSize);
  const { cases, error, work, surface, ...figures } =
    solved.cases.length > 0
      ? await staticResponse(arena, subject, solved, drawn)
      : { ...UNCARRIED, objective: 0 };
  const { onSurface, onGrid } = modeFields(modal, drawn.sites, grid);
  return {
    ...figures,
    ...modal.figures,
    cases: cases.map((each, index) => ({ ...each, ...modal.cases[index] })),
    error: { ...error, ...modal.error },
    work: work + modal.work,
    surface: { ...drawn.drawing, fields: [...(surface?.fields ?? []), ...onSurface] },
    modes: onGrid,
    doubts: modal.doubts,
    modalLimits: modal.limits,
  };
}

const UNCARRIED: Response = {
  objective: Infinity,
  cases: [],
  error: { compliance: 0, stress: 0 },
  work: 0,
};

/** Analyses a shape as it is, refining until its figures settle. `domainVolume` is an area in 2D. */
export async function verify(
  backend: Backend,
  subject: Subject,
  domainVolume: number,
): Promise<Verification> {
  const { conditions, boundary } = subject;
  const { grid, thickness, density } = conditions;
  const arena = new Arena(backend);
  let solved: TwoMeshes | undefined;
  let fault: HewnError | undefined;
  let response = UNCARRIED;
  try {
    solved = await solveUntilSettled(arena, subject);
    response =
      conditions.physics === 'heat'
        ? thermalResponse(subject, solved)
        : await elasticResponse(arena, subject, solved);
  } catch (error) {
    if (!(error instanceof Unsupported || (error instanceof HewnError && error.code === 'solver')))
      throw error;
    [solved, fault] = [undefined, error];
  } finally {
    arena.release();
  }
  const { volume, pieces, cavities } = measure(boundary);
  const { surface, modalLimits, modes, doubts = [], work, ...figures } = response;
  const shape = {
    volume: thickness * volume,
    volumeFraction: volume / domainVolume,
    ...(density && { mass: density * thickness * volume }),
    pieces,
    cavities: cavities.length,
    ...figures,
    work: (work * grid.cellSize ** boundary.dimension) / domainVolume,
  };
  const limits = [
    ...checkLimits(conditions, shape.cases, solved),
    ...(modalLimits ?? checkModalLimits(conditions)),
  ];
  const warnings = [
    ...(fault
      ? [`shape: could not be analysed, so it has no figures and meets no limit. ${fault.message}`]
      : figureWarnings(conditions, shape, limits)),
    ...doubts,
    ...(cavities.length > 0 ? [cavityWarning(cavities, conditions.lengthUnit)] : []),
  ];
  return {
    shape,
    ...(limits.length > 0 && { limits }),
    surface,
    modes,
    warnings,
    fault,
  };
}
