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
const meshPath = z
  .string()
  .min(1)
  .regex(/^\P{Cc}*$/u, 'holds a control character; write each \\ of a path as / or \\\\');

const primitives = [
  fields({ box }),
  fields({ sphere: fields({ center: vector, radius: positive }) }),
  fields({ cylinder }),
  fields({ mesh: meshPath }),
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

const designSpace = fields({
  $schema: z.string().optional(),
  formatVersion: z.literal(FORMAT_VERSION).optional(),
  name: z.string().optional(),
  domain: region,
  resolution: z.int().positive(),
  keepSolid: region.optional(),
  keepVoid: region.optional(),
  volumeFraction: positive.max(1),
  filterRadius: positive.optional(),
});

const elasticity = fields({
  physics: z.literal('elasticity'),
  ...designSpace.shape,
  material: fields({ youngsModulus: positive, poissonRatio: z.number().gt(-1).lt(0.5) }),
  supports: z.array(fields({ region, fix: z.array(axis).min(1) })).min(1),
  loads: z
    .array(
      fields({
        region,
        force: vector,
        case: z.union([z.string(), z.number()], 'must be a string or a number').optional(),
      }),
    )
    .min(1),
});

const problem = z.discriminatedUnion('physics', [elasticity]);

/** A problem as it is written. */
export type Problem = z.input<typeof problem>;
export type ParsedProblem = z.output<typeof problem>;
export type DesignSpaceFields = z.output<typeof designSpace>;
export type ElasticityProblem = z.output<typeof elasticity>;

function nestsDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => nestsDeeperThan(child, depth - 1));
}

/** Checks all that can be checked without the meshes. */
export function parseProblem(value: unknown): ParsedProblem {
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
  const result = problem.safeParse(value, { error: explainIssue, reportInput: true });
  return result.success ? result.data : refuseFirstIssue(result.error.issues);
}
