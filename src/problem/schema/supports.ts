import * as z from 'zod';
import { SEAT_DIRECTIONS, type SeatDirection } from '../../grid/seats.ts';
import type { AXIS_NAMES } from '../messages.ts';
import { fields } from '../schema-errors.ts';
import { place } from './region.ts';
import { caseName, EITHER_CASE, nonZeroVector, reject } from './values.ts';

const held = z
  .enum(
    [...EITHER_CASE, ...SEAT_DIRECTIONS],
    'must be "x", "y" or "z", "normal", or on a bore "radial", "axial" or "tangential"',
  )
  .transform((name) => name.toLowerCase() as (typeof AXIS_NAMES)[number] | SeatDirection);

export const support = fields({
  region: place,
  fix: z
    .array(held, {
      error: ({ code }) =>
        code === 'invalid_type' ? 'must be an array of axes, such as ["x", "y"]' : undefined,
    })
    .min(1)
    .optional(),
  stiffness: nonZeroVector
    .refine((parts) => parts.every((part) => part >= 0), 'must not be below 0 along any axis')
    .optional(),
  displacement: nonZeroVector.optional(),
  case: caseName.optional(),
}).superRefine(({ fix, stiffness, displacement, case: name }, context) => {
  if (!fix && !stiffness) {
    reject(context, ['fix'], 'is missing; give it, or the stiffness of a spring');
  } else if (fix && stiffness) {
    reject(context, [], 'has both fix and stiffness; give each its own support');
  } else if (displacement && !fix) {
    reject(context, ['displacement'], 'needs fix, for the directions in which it moves the part');
  } else if (name !== undefined && !displacement) {
    reject(context, ['case'], 'needs a displacement; a support itself holds in every case');
  } else if (fix?.includes('normal') && fix.some((name) => /ial$/.test(name))) {
    reject(
      context,
      ['fix'],
      'has "normal" beside a direction of a bore; on a bore, write "radial"',
    );
  }
});

export type SupportFields = z.output<typeof support>;
