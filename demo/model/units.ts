import type { Units } from '../../src/problem/schema/material.ts';
import { symbolsOf } from '../../src/problem/units.ts';
import type { Project } from './project.ts';

export type { Units };

/** What follows a number of each kind. All are empty in a problem without units. */
export type Labels = Record<
  'length' | 'force' | 'stress' | 'mass' | 'moment' | 'density' | 'power' | 'temperature',
  string
>;

export const DEFAULT_UNITS: Units = { length: 'mm', force: 'N' };

export function unitsOf(problem: Project['problem']): Units | undefined {
  return 'units' in problem ? problem.units : undefined;
}

export function labelsOf(problem: Project['problem']): Labels {
  const { length = '', force = '', stress = '', mass = '' } = symbolsOf(unitsOf(problem)) ?? {};
  return {
    length,
    force,
    stress,
    mass,
    moment: length && `${force}·${length}`,
    density: length && 'kg/m³',
    power: length && 'W',
    temperature: length && 'K',
  };
}
