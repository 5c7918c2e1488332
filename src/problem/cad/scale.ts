import type { Reading } from '../mesh/triangles.ts';
import type { Units } from '../schema/material.ts';

export const MILLIMETRES = { mm: 1, cm: 10, m: 1000, in: 25.4 };

/**
 * The factor from a CAD file's numbers, each of so many millimetres, to the problem's. A problem
 * without units is in millimetres, as its exports say. `name` is the file's unit, if it is another.
 */
export function scaleFrom(
  millimetres: number,
  name: string | undefined,
  unit: Units['length'] | undefined,
  { where, warn }: Reading,
): number {
  if (name && !unit) {
    warn(
      where,
      `is in the unit "${name}", and is read in millimetres as the problem has no "units"`,
    );
  }
  return millimetres / MILLIMETRES[unit ?? 'mm'];
}
