import * as z from 'zod';
import { LIMITS } from './limits.ts';
import { AXIS_NAMES, refuse } from './messages.ts';
import { didYouMean, explainIssue, fields, isRecord, refuseFirstIssue } from './schema-errors.ts';

const FORMAT_VERSION = 1;

const vector = z
  .array(z.number())
  .refine(({ length }) => length === 2 || length === 3, 'needs 2 or 3 numbers');
const positive = z.number().positive();

const box = fields({ min: vector, max: vector }).superRefine(({ min, max }, context) => {
  const axis = min.findIndex((low, k) => low > max[k]);
  if (axis < 0) return;
  const message = `is above max along ${AXIS_NAMES[axis]} (${min[axis]} > ${max[axis]})`;
  context.addIssue({ code: 'custom', path: ['min'], message });
});

const cylinder = fields({ from: vector, to: vector, radius: positive }).refine(
  ({ from, to }) => from.join() !== to.join(),
  { path: ['to'], error: 'is the same point as from' },
);

// In JSON, "parts\bracket.stl" is valid and holds a backspace.
const filePath = z
  .string()
  .min(1)
  .regex(/^\P{Cc}*$/u, 'holds a control character; write each \\ of a path as / or \\\\');

const primitives = [
  fields({ box }),
  fields({ sphere: fields({ center: vector, radius: positive }) }),
  fields({ cylinder }),
  fields({ mesh: filePath }),
] as const;

export type Primitive = z.infer<(typeof primitives)[number]>;
export type Region = Primitive | Region[];

function explainRegion(input: unknown): string {
  const kinds = primitives.flatMap(({ shape }) => Object.keys(shape));
  const unknown = Object.keys(isRecord(input) ? input : {}).find((key) => !kinds.includes(key));
  const rule = `must be exactly one of ${kinds.map((kind) => `{"${kind}": …}`).join(', ')}, or an array of regions`;
  if (unknown === undefined) return rule;
  return `unknown kind of region "${unknown}"; ${didYouMean(unknown, kinds) ?? `it ${rule}`}`;
}

const region: z.ZodType<Region, Region> = z.lazy(() =>
  z.union([...primitives, z.array(region)], { error: ({ input }) => explainRegion(input) }),
);

const axis = z
  .enum([...AXIS_NAMES, 'X', 'Y', 'Z'], 'must be "x", "y" or "z"')
  .transform((name) => name.toLowerCase() as (typeof AXIS_NAMES)[number]);

const layout = fields({
  $schema: z.string().optional(),
  formatVersion: z.literal(FORMAT_VERSION).optional(),
  name: z.string().optional(),
  domain: region,
  resolution: z.int().positive(),
  keepSolid: region.optional(),
  keepVoid: region.optional(),
  epsilon: positive.optional(),
});

const designSpace = fields({
  ...layout.shape,
  volumeFraction: positive.max(1).optional(),
  volumePrice: positive.optional(),
  filterRadius: positive.optional(),
});

function requireBoundOrPrice(problem: DesignSpaceFields, context: z.RefinementCtx): void {
  const hasBound = problem.volumeFraction !== undefined;
  if (hasBound !== (problem.volumePrice !== undefined)) return;
  const message = hasBound
    ? 'cannot be given with volumePrice; give one of the two'
    : 'is missing; give it, or volumePrice';
  context.addIssue({ code: 'custom', path: ['volumeFraction'], message });
}

const elasticBody = fields({
  ...designSpace.shape,
  material: fields({ youngsModulus: positive, poissonRatio: z.number().gt(-1).lt(0.5) }),
  supports: z.array(fields({ region, fix: z.array(axis).min(1) })).min(1),
});

const elasticity = fields({
  physics: z.literal('elasticity'),
  ...elasticBody.shape,
  loads: z
    .array(
      fields({
        region,
        force: vector,
        case: z.union([z.string(), z.number()], 'must be a string or a number').optional(),
      }),
    )
    .min(1),
}).superRefine(requireBoundOrPrice);

const conductor = fields({
  conductivity: positive,
  voidConductivity: positive.optional(),
}).superRefine(({ conductivity, voidConductivity = 0 }, context) => {
  if (voidConductivity < conductivity) return;
  const message = `must be below conductivity (${conductivity}), not ${voidConductivity}`;
  context.addIssue({ code: 'custom', path: ['voidConductivity'], message });
});

const heat = fields({
  physics: z.literal('heat'),
  ...designSpace.shape,
  material: conductor,
  sinks: z.array(fields({ region })).min(1),
  sources: z.array(fields({ region, power: z.number() })).min(1),
}).superRefine(requireBoundOrPrice);

const nonZeroVector = vector.refine((values) => values.some(Boolean), 'must not be zero');

const mechanism = fields({
  physics: z.literal('mechanism'),
  ...elasticBody.shape,
  input: fields({ region, force: nonZeroVector, stiffness: positive }),
  output: fields({ region, direction: nonZeroVector, stiffness: positive }),
}).superRefine(requireBoundOrPrice);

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

/** A problem as it is written. */
export type Problem = z.input<typeof problem>;
export type ParsedProblem = z.output<typeof problem>;
export type LayoutFields = z.output<typeof layout>;
export type DesignSpaceFields = z.output<typeof designSpace>;
export type Supports = z.output<typeof elasticBody>['supports'];
export type ProblemOf<Physics> = Extract<ParsedProblem, { physics: Physics }>;

function nestsDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => nestsDeeperThan(child, depth - 1));
}

function parse(value: unknown): z.ZodSafeParseResult<ParsedProblem> {
  const version = isRecord(value) ? value.formatVersion : undefined;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    refuse(
      'formatVersion',
      `is ${version}, but this Hewn reads up to ${FORMAT_VERSION}; update it`,
    );
  }
  if (nestsDeeperThan(value, LIMITS.nesting)) {
    refuse('problem', `is nested deeper than the limit of ${LIMITS.nesting} levels`);
  }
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
