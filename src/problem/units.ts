import type { UnitSymbols } from '../grid/model.ts';
import type { Units } from './schema/material.ts';

const METRES = { m: 1, cm: 0.01, mm: 0.001, in: 0.0254 };
const NEWTONS = { N: 1, kN: 1000, lbf: 4.4482216152605 };
const STRESS_SYMBOLS: Record<string, string | undefined> = {
  'N/m²': 'Pa',
  'kN/m²': 'kPa',
  'N/mm²': 'MPa',
  'kN/mm²': 'GPa',
  'lbf/in²': 'psi',
};

/** In m/s². */
export const STANDARD_GRAVITY = 9.80665;

/** The problem's units in SI. Without any, each is 1, so that consistent values stay as they are. */
export function sizesOf(units?: Units): Record<'metres' | 'newtons' | 'pascals', number> {
  const [metres, newtons] = [METRES[units?.length ?? 'm'], NEWTONS[units?.force ?? 'N']];
  return { metres, newtons, pascals: newtons / metres ** 2 };
}

/** The unit of length, if the problem is of a kind that has units and states them. */
export function lengthUnitOf(problem: object): Units['length'] | undefined {
  return (problem as { units?: Units }).units?.length;
}

export function symbolsOf(units?: Units): UnitSymbols | undefined {
  if (!units) return undefined;
  const { length, force = 'N' } = units;
  const stress = `${force}/${length}²`;
  return { length, force, stress: STRESS_SYMBOLS[stress] ?? stress, mass: 'kg' };
}
