import * as z from 'zod';
import { formatList } from '../messages.ts';
import { didYouMean, fields } from '../schema-errors.ts';
import { place } from './region.ts';
import type { SupportFields } from './supports.ts';
import { caseName, direction, nonZeroVector, positive, reject, vector } from './values.ts';

const ON_A_REGION = ['force', 'pressure', 'torque', 'bearing'] as const;
const KINDS = [...ON_A_REGION, 'gravity', 'acceleration'] as const;

const load = fields({
  region: place.optional(),
  force: vector.optional(),
  at: vector.optional(),
  pressure: z.number().optional(),
  torque: z.union([z.number(), z.array(z.number())], 'must be 3 numbers, or in 2D one').optional(),
  bearing: nonZeroVector.optional(),
  gravity: direction.optional(),
  acceleration: vector.optional(),
  rigid: z.boolean().optional(),
  case: caseName.optional(),
}).superRefine((given, context) => {
  const [kind, second] = KINDS.filter((key) => given[key] !== undefined);
  if (!kind) return reject(context, [], `needs one of ${formatList(KINDS, 'or')}`);
  if (second) return reject(context, [], `has both ${kind} and ${second}; give each its own load`);
  if (given.at && kind !== 'force')
    return reject(context, ['at'], 'can only be given with a force');
  const needsRegion = ON_A_REGION.some((key) => key === kind);
  if (given.rigid && !needsRegion)
    return reject(context, ['rigid'], `cannot be given, as ${kind} has no region`);
  if (needsRegion === (given.region !== undefined)) return;
  const cause = needsRegion ? 'is missing' : `cannot be given, as ${kind} acts on the whole part`;
  reject(context, ['region'], cause);
});

const limits = fields({
  displacement: z
    .array(
      fields({
        region: place,
        max: positive,
        direction: nonZeroVector.optional(),
        case: caseName.optional(),
      }),
    )
    .optional(),
  vonMises: positive.optional(),
  safetyFactor: positive.optional(),
  frequency: positive.optional(),
  bucklingFactor: positive.optional(),
}).superRefine(
  ({ displacement = [], vonMises, safetyFactor, frequency, bucklingFactor }, context) => {
    if (vonMises !== undefined && safetyFactor !== undefined) {
      reject(context, ['safetyFactor'], 'cannot be given with vonMises; give one of the two');
    } else if (
      displacement.length === 0 &&
      (vonMises ?? safetyFactor ?? frequency ?? bucklingFactor) === undefined
    ) {
      reject(
        context,
        [],
        'is empty; give a displacement, vonMises, safetyFactor, frequency or bucklingFactor',
      );
    }
  },
);

/** What an elastic part must bear. */
export const loading = fields({
  loads: z.array(load).default([]),
  masses: z.array(fields({ region: place, mass: positive, at: vector.optional() })).optional(),
  caseWeights: z.record(z.string(), positive).optional(),
  limits: limits.optional(),
  maximize: z.enum(['stiffness', 'frequency', 'buckling']).optional(),
});

export type LoadFields = z.output<typeof load>;

export function caseOf({ case: name = 'default' }: Pick<LoadFields, 'case'>): string {
  return String(name);
}

type Loading = z.output<typeof loading> & { readonly supports: readonly SupportFields[] };

/** In the order in which they first appear among the loads, and then the moved supports. */
export function caseNamesOf({ loads, supports }: Loading): string[] {
  return [
    ...new Set([...loads, ...supports.filter(({ displacement }) => displacement)].map(caseOf)),
  ];
}

export function checkCaseNames(problem: Loading, context: z.RefinementCtx): void {
  const [{ caseWeights = {}, limits }, names] = [problem, caseNamesOf(problem)];
  if (names.length === 0) return;
  const check = (name: string, path: PropertyKey[]): void => {
    if (names.includes(name)) return;
    const quoted = names.map((known) => JSON.stringify(known));
    const hint =
      (name.length > 2 && didYouMean(name, names)) || `expected ${formatList(quoted, 'or')}`;
    reject(context, path, `no load has the case ${JSON.stringify(name)}; ${hint}`);
  };
  for (const name of Object.keys(caseWeights)) check(name, ['caseWeights', name]);
  limits?.displacement?.forEach(({ case: name }, i) => {
    if (name !== undefined) check(String(name), ['limits', 'displacement', i, 'case']);
  });
}

/** Only a frequency can be designed for without loads, and only at a volume can anything be maximized. */
export function checkAim(
  problem: Loading & Partial<Record<'volumeFraction' | 'volumePrice', number>>,
  context: z.RefinementCtx,
): void {
  const { limits, maximize, volumeFraction, volumePrice } = problem;
  const { frequency, displacement = [], ...ofLoads } = limits ?? {};
  const isOfFrequency =
    volumeFraction === undefined ? frequency !== undefined : maximize === 'frequency';
  const limitsLoads =
    displacement.length > 0 || Object.values<number | undefined>(ofLoads).some(Boolean);
  if (caseNamesOf(problem).length === 0 && (!isOfFrequency || limitsLoads))
    reject(context, ['loads'], 'must not be empty; give a load, or a support with a displacement');
  if (maximize && volumeFraction === undefined && !(maximize === 'stiffness' && volumePrice))
    reject(context, ['maximize'], 'needs a volumeFraction');
}
