import type { Solid } from '../material.ts';
import { AXIS_NAMES, formatNumber, refuse } from '../messages.ts';
import type { RegionReader } from '../regions.ts';
import type { LoadFields } from '../schema/loading.ts';
import type { Units } from '../schema/material.ts';
import type { Warn } from '../shapes.ts';
import { sizesOf, STANDARD_GRAVITY } from '../units.ts';

interface Body extends Solid {
  readonly dimension: number;
  readonly units?: Units;
}

/** In g. Twenty times gravity, written in m/s² and read in mm/s², is still below this. */
const FAINT = 0.021;

/** The force of gravity or an acceleration on a unit of solid volume. */
export function bodyForceOf(
  { gravity, acceleration = [] }: LoadFields,
  path: string,
  { density, dimension, units }: Body,
  regions: RegionReader,
  warn: Warn,
): number[] {
  const where = `${path}.${gravity ? 'gravity' : 'acceleration'}`;
  if (gravity && !units) refuse(where, 'needs units; state them, or give an acceleration');
  if (!density) refuse(where, 'needs material.density, or a named material');
  const { metres, newtons } = sizesOf(units);
  if (!gravity) {
    regions.checkVector(acceleration, where);
    const size = Math.hypot(...acceleration);
    const gravityInUnits = STANDARD_GRAVITY / metres;
    if (units && size > 0 && size < FAINT * gravityInUnits) {
      const [given, own] = [size, gravityInUnits].map(formatNumber);
      warn(where, `is ${given} ${units.length}/s², and gravity ${own}; is it in other units?`);
    }
    return acceleration.map((component) => (density * component * metres) / newtons);
  }
  if (gravity[1] === 'z' && dimension === 2) refuse(where, 'is along z, but the problem is 2D');
  const weight = ((gravity[0] === '-' ? -1 : 1) * density * STANDARD_GRAVITY) / newtons;
  return AXIS_NAMES.slice(0, dimension).map((name) => (name === gravity[1] ? weight : 0));
}
