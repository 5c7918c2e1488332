import * as z from 'zod';
import { refuse } from './messages.ts';
import { explainIssue, fields, isRecord, refuseFirstIssue } from './schema-errors.ts';
import { checkAim, checkCaseNames, loading } from './schema/loading.ts';
import { checkMaterial, conductor, solid, units } from './schema/material.ts';
import { filePath, place, region } from './schema/region.ts';
import { checkSize } from './schema/size.ts';
import { support } from './schema/supports.ts';
import { checkThermal, thermal } from './schema/thermal.ts';
import {
  axes,
  axis,
  direction,
  drawDirection,
  nonZeroVector,
  positive,
  reject,
} from './schema/values.ts';

export type { Place, Primitive, Region } from './schema/region.ts';

const FORMAT_VERSION = 1;

const layout = fields({
  $schema: z.string().optional(),
  formatVersion: z.literal(FORMAT_VERSION).optional(),
  name: z.string().optional(),
  domain: region,
  resolution: z.int().positive(),
  keepSolid: place.optional(),
  keepVoid: region.optional(),
  epsilon: positive.optional(),
});

const designSpace = fields({
  ...layout.shape,
  volumeFraction: positive.max(1).optional(),
  volumePrice: positive.optional(),
  filterRadius: positive.optional(),
  thickness: positive.optional(),
  units: units.optional(),
  symmetry: axes.optional(),
  extrude: axis.optional(),
  drawDirection: drawDirection.optional(),
  draftAngle: z.number().min(0).max(30).optional(),
  toolRadius: positive.optional(),
  sealedCavities: z.boolean().optional(),
  minMemberSize: positive.optional(),
  overhang: fields({ direction, angle: z.number().gt(0).lt(90).default(45) }).optional(),
});

/** A check that the amount of material is set. Limits may stand beside a volume, but not a price. */
function requireOneGoal(...others: ('volumePrice' | 'limits')[]) {
  return (problem: Record<string, unknown>, context: z.RefinementCtx): void => {
    const given = ['volumeFraction', ...others].filter((key) => problem[key] !== undefined);
    if (given.length === 0) {
      reject(context, ['volumeFraction'], `is missing; give it, or ${others.join(' or ')}`);
    } else if (given.includes('volumePrice') && given.length > 1) {
      reject(context, [given[0]], `cannot be given with ${given[1]}; give one of the two`);
    }
  };
}

const elasticBody = fields({
  ...designSpace.shape,
  material: solid,
  supports: z.array(support).min(1),
});

const elasticity = fields({
  physics: z.literal('elasticity'),
  ...elasticBody.shape,
  ...loading.shape,
})
  .superRefine(requireOneGoal('volumePrice', 'limits'))
  .superRefine(checkMaterial)
  .superRefine(checkAim)
  .superRefine(checkCaseNames);

const heat = fields({
  physics: z.literal('heat'),
  ...designSpace.shape,
  material: conductor,
  ...thermal.shape,
})
  .superRefine(checkThermal)
  .superRefine(requireOneGoal('volumePrice'))
  .superRefine(checkMaterial);

const mechanism = fields({
  physics: z.literal('mechanism'),
  ...elasticBody.shape,
  input: fields({ region: place, force: nonZeroVector, stiffness: positive }),
  output: fields({ region: place, direction: nonZeroVector, stiffness: positive }),
})
  .superRefine(requireOneGoal('volumePrice'))
  .superRefine(checkMaterial);

const sourceControl = fields({
  physics: z.literal('source-control'),
  ...layout.shape,
  startResolution: z.int().min(2).optional(),
  target: z.union(
    [fields({ formula: z.string() }), fields({ field: filePath })],
    'must be exactly one of {"formula": …} and {"field": …}',
  ),
  weight: z.string().optional(),
  volumePrice: z.number().min(0).optional(),
});

const problem = z.discriminatedUnion('physics', [elasticity, heat, mechanism, sourceControl], {
  // ODE problems have no grid and a schema of their own, but are one of the user's choices.
  error: (issue) =>
    Array.isArray(issue.options)
      ? explainIssue({ ...issue, options: issue.options.concat('ode') })
      : undefined,
});

export { problem as problemSchema };

/** A file may leave these lists out when they are empty. Programs count on the type to have them. */
type WithLists<Given> = Given extends unknown
  ? Given & Required<Pick<Given, Extract<keyof Given, 'loads' | 'sinks' | 'sources'>>>
  : never;

/** A problem as it is written. */
export type Problem = WithLists<z.input<typeof problem>>;
export type ParsedProblem = z.output<typeof problem>;
export type LayoutFields = z.output<typeof layout>;
export type DesignSpaceFields = z.output<typeof designSpace>;
export type Supports = z.output<typeof elasticBody>['supports'];
export type ProblemOf<Physics> = Extract<ParsedProblem, { physics: Physics }>;

function parse(value: unknown): z.ZodSafeParseResult<ParsedProblem> {
  const version = isRecord(value) ? value.formatVersion : undefined;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    refuse(
      'formatVersion',
      `is ${version}, but this Hewn reads up to ${FORMAT_VERSION}; update it`,
    );
  }
  checkSize(value);
  return problem.safeParse(value, { error: explainIssue, reportInput: true });
}

/** Checks all that can be checked without the meshes. */
export function parseProblem(value: unknown): ParsedProblem {
  const result = parse(value);
  return result.success ? result.data : refuseFirstIssue(result.error.issues);
}

/** Checks the form of a problem and its grid. Other values may be out of range, and lists empty. */
export function parseDraft(value: unknown): void {
  const issues = (parse(value).error?.issues ?? []).filter(
    ({ code, path: [field] }) =>
      field === 'domain' || field === 'resolution' || !/^(too_|custom)/.test(code),
  );
  if (issues.length > 0) refuseFirstIssue(issues);
}
