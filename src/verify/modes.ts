import type { Arena } from '../backend/arena.ts';
import type { Conditions } from '../grid/conditions.ts';
import { buckling, vibration } from '../modes/eigenproblem.ts';
import { Structure } from '../modes/structure.ts';
import type { LimitCheck, ShapeCase, ShapeFindings } from '../record.ts';
import { spectrumOf, type Eigenvalue, type Spectrum } from './spectrum.ts';
import type { Subject, TwoMeshes } from './two-meshes.ts';

/** A mode under the name of its field. */
type NamedMode = readonly [name: string, Eigenvalue];

/** How a shape vibrates and buckles. */
export interface ModalFindings {
  readonly structure: Structure;
  readonly figures: Pick<ShapeFindings, 'frequencies'>;
  readonly cases: readonly Pick<ShapeCase, 'bucklingFactor' | 'bucklesOutOfPlane'>[];
  readonly error: Pick<ShapeFindings['error'], 'frequency' | 'buckling'>;
  readonly limits: readonly LimitCheck[];
  readonly named: readonly NamedMode[];
  /** A warning for each figure that has no value because the solver did not converge. */
  readonly doubts: readonly string[];
  readonly work: number;
}

const FREQUENCIES = 3;

/** A figure that is not known counts as 0, and so meets no limit. */
export function checkModalLimits(
  { cases, leastFrequency, leastBucklingFactor }: Conditions,
  frequency = 0,
  factors: readonly number[] = [],
): LimitCheck[] {
  const check = (limit: string, name: string, value: number, min?: number): LimitCheck[] =>
    min
      ? [{ limit: `limits.${limit}`, case: name, value, min, max: Infinity, met: value >= min }]
      : [];
  return [
    ...check('frequency', '', frequency, leastFrequency),
    ...cases.flatMap(({ name }, index) =>
      check('bucklingFactor', name, factors.at(index) ?? 0, leastBucklingFactor),
    ),
  ];
}

/** Each case's buckling factor and, with a density, the lowest frequencies. */
export async function findModes(
  arena: Arena,
  { conditions, signal }: Subject,
  solved: TwoMeshes,
): Promise<ModalFindings> {
  const { assembly } = solved;
  const structure = new Structure(arena, solved);
  const search = { cellSize: conditions.grid.cellSize, signal };
  const free: Spectrum = conditions.density
    ? await spectrumOf(structure, vibration(assembly), { ...search, wanted: FREQUENCIES })
    : { lowest: [], work: 0 };
  const [loaded, ceilings]: [Spectrum[], number[]] = [[], []];
  for (const { fine } of solved.cases) {
    const problem = buckling(assembly, fine.u);
    ceilings.push(1 / problem.floor);
    loaded.push(
      problem.floor > 0
        ? await spectrumOf(structure, problem, { ...search, wanted: 1 })
        : { lowest: [], work: 0 },
    );
  }
  const [tones, factors] = [free.lowest ?? [], loaded.map(({ lowest }) => lowest?.at(0))];
  const frequencies = tones.map(({ value }) => Math.sqrt(value) / (2 * Math.PI));
  // A shape that has no buckling factor is known to bear as much as the search went up to.
  const borne = loaded.map(({ lowest }, index) =>
    lowest ? (lowest.at(0)?.value ?? ceilings[index]) : 0,
  );
  const suffix = (index: number): string =>
    conditions.cases.length > 1 ? ` (${conditions.cases[index].name})` : '';
  return {
    structure,
    figures: frequencies.length > 0 ? { frequencies } : {},
    limits: checkModalLimits(conditions, frequencies.at(0), borne),
    cases: factors.map((mode) => ({
      ...(mode && { bucklingFactor: mode.value }),
      ...(mode?.modes.family === 'plate' && { bucklesOutOfPlane: true }),
    })),
    error: {
      ...(tones.length > 0 && { frequency: Math.max(...tones.map(({ error }) => error)) / 2 }),
      ...(factors.some(Boolean) && {
        buckling: Math.max(...factors.map((mode) => mode?.error ?? 0)),
      }),
    },
    named: [
      ...tones.map((mode, index): NamedMode => [`mode ${index + 1}`, mode]),
      ...factors.flatMap((mode, index): NamedMode[] =>
        mode ? [[`buckling mode${suffix(index)}`, mode]] : [],
      ),
    ],
    doubts: [
      ...(free.lowest ? [] : ['its frequencies are']),
      ...loaded.flatMap(({ lowest }, index) =>
        lowest ? [] : [`its buckling factor${suffix(index)} is`],
      ),
    ].map(
      (figure) =>
        `shape: ${figure} not known, since the eigen-solver did not converge. Check that by other means.`,
    ),
    work: loaded.reduce((sum, { work }) => sum + work, free.work),
  };
}
