import * as z from 'zod';
import { AXIS_NAMES } from '../messages.ts';

type AxisName = (typeof AXIS_NAMES)[number];

export const EITHER_CASE = [...AXIS_NAMES, 'X', 'Y', 'Z'] as const;

export const positive = z.number().positive();

export const vector = z
  .array(z.number(), 'must be an array of 2 or 3 numbers, one for each axis')
  .refine(({ length }) => length === 2 || length === 3, 'needs 2 or 3 numbers');

export const nonZeroVector = vector.refine((values) => values.some(Boolean), 'must not be zero');

export const caseName = z.union([z.string(), z.number()], 'must be a string or a number');

export const axis = z
  .enum(EITHER_CASE, 'must be "x", "y" or "z"')
  .transform((name) => name.toLowerCase() as AxisName);

export const axes = z.array(axis, {
  error: ({ code }) =>
    code === 'invalid_type' ? 'must be an array of axes, such as ["x", "y"]' : undefined,
});

export const direction = z
  .enum(
    EITHER_CASE.flatMap((name) => [`+${name}`, `-${name}`] as const),
    'must be a sign and an axis, such as "+x" or "-z"',
  )
  .transform((name) => name.toLowerCase() as `${'+' | '-'}${AxisName}`);

export const drawDirection = z
  .enum(
    EITHER_CASE.flatMap((name) => [`+${name}`, `-${name}`, name] as const),
    'must be a sign and an axis, such as "+x" or "-z", or for a mould of two halves a bare axis',
  )
  .transform((name) => name.toLowerCase() as `${'+' | '-' | ''}${AxisName}`);

/** Adds an issue with the field at `path`. */
export function reject(context: z.RefinementCtx, path: PropertyKey[], message: string): void {
  context.addIssue({ code: 'custom', path, message });
}
