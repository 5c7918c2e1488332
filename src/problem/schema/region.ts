import * as z from 'zod';
import { AXIS_NAMES } from '../messages.ts';
import { didYouMean, fields, isRecord } from '../schema-errors.ts';
import { positive, vector } from './values.ts';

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
export const filePath = z
  .string()
  .min(1)
  .regex(/^\P{Cc}*$/u, 'holds a control character; write each \\ of a path as / or \\\\');

const ordinal = z.int().min(1);

const mesh = fields({
  mesh: filePath,
  body: z
    .union([ordinal, z.string().min(1)], "must be a body's number from 1, or its name")
    .optional(),
  faces: z.array(ordinal).min(1).optional(),
});

export type MeshRegion = z.infer<typeof mesh>;

const primitives = [
  fields({ box }),
  fields({ sphere: fields({ center: vector, radius: positive }) }),
  fields({ cylinder }),
  mesh,
] as const;

export type Primitive = z.infer<(typeof primitives)[number]>;
export type Region = Primitive | Region[];

/** A region, or a part of the domain's boundary. */
export type Place = Primitive | { surface: Region } | Place[];

const KINDS = primitives.map(({ shape }) => Object.keys(shape)[0]);

function explainRegion(input: unknown, kinds: readonly string[]): string {
  const unknown = Object.keys(isRecord(input) ? input : {}).find((key) => !kinds.includes(key));
  const rule = `must be exactly one of ${kinds.map((kind) => `{"${kind}": …}`).join(', ')}, or an array of regions`;
  if (unknown === undefined) return rule;
  if (unknown === 'surface') return 'cannot be a surface, which has no inside';
  return `unknown kind of region "${unknown}"; ${didYouMean(unknown, kinds) ?? `it ${rule}`}`;
}

export const region: z.ZodType<Region, Region> = z.lazy(() =>
  z.union([...primitives, z.array(region)], { error: ({ input }) => explainRegion(input, KINDS) }),
);

export const place: z.ZodType<Place, Place> = z.lazy(() =>
  z.union([...primitives, fields({ surface: region }), z.array(place)], {
    error: ({ input }) => explainRegion(input, [...KINDS, 'surface']),
  }),
);
