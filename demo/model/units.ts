import type { Units } from '../../src/problem/schema/material.ts';
import { sizesOf, symbolsOf } from '../../src/problem/units.ts';
import type { Project } from './project.ts';

export type { Units };

/** The exponents of metre, kilogram, second, kelvin and degree of angle. */
export type Powers = readonly number[];

export const POWERS = {
  number: [0, 0, 0, 0, 0],
  share: [0, 0, 0, 0, 0],
  length: [1, 0, 0, 0, 0],
  volume: [3, 0, 0, 0, 0],
  mass: [0, 1, 0, 0, 0],
  time: [0, 0, 1, 0, 0],
  temperature: [0, 0, 0, 1, 0],
  angle: [0, 0, 0, 0, 1],
  force: [1, 1, -2, 0, 0],
  stress: [-1, 1, -2, 0, 0],
  moment: [2, 1, -2, 0, 0],
  stiffness: [0, 1, -2, 0, 0],
  acceleration: [1, 0, -2, 0, 0],
  density: [-3, 1, 0, 0, 0],
  frequency: [0, 0, -1, 0, 0],
  power: [2, 1, -3, 0, 0],
  conductivity: [1, 1, -3, -1, 0],
  convection: [0, 1, -3, -1, 0],
} satisfies Record<string, Powers>;

export type Kind = keyof typeof POWERS;

/** That in which a problem gives the numbers of one kind. */
export interface Unit {
  readonly kind: Kind;
  readonly symbol: string;
  /** In SI units. Unknown in a problem that states none. */
  readonly size?: number;
}

/** What follows a number of each kind. */
export type Labels = Record<Kind, string>;

export const DEFAULT_UNITS: Units = { length: 'mm', force: 'N' };
export const LENGTHS = ['mm', 'cm', 'm', 'in'] as const;

export function unitsOf(problem: Project['problem']): Units | undefined {
  return 'units' in problem ? problem.units : undefined;
}

export function unitOf(kind: Kind, units?: Units): Unit {
  if (kind === 'number') return { kind, symbol: '', size: 1 };
  if (kind === 'share') return { kind, symbol: '%', size: 0.01 };
  if (kind === 'angle') return { kind, symbol: '°', size: 1 };
  const symbols = symbolsOf(units);
  if (!symbols) return { kind, symbol: '' };
  const { length, force, stress } = symbols;
  const { metres, newtons, pascals } = sizesOf(units);
  const all: Record<typeof kind, [symbol: string, size: number]> = {
    length: [length, metres],
    volume: [`${length}³`, metres ** 3],
    mass: ['kg', 1],
    time: ['s', 1],
    temperature: ['K', 1],
    force: [force, newtons],
    stress: [stress, pascals],
    moment: [`${force}·${length}`, newtons * metres],
    stiffness: [`${force}/${length}`, newtons / metres],
    acceleration: [`${length}/s²`, metres],
    density: ['kg/m³', 1],
    frequency: ['Hz', 1],
    power: ['W', 1],
    conductivity: [`W/(${length}·K)`, 1 / metres],
    convection: [`W/(${length}²·K)`, 1 / metres ** 2],
  };
  const [symbol, size] = all[kind];
  return { kind, symbol, size };
}

export function labelsOf(problem: Project['problem']): Labels {
  const kinds = Object.keys(POWERS) as Kind[];
  return Object.fromEntries(
    kinds.map((kind) => [kind, unitOf(kind, unitsOf(problem)).symbol]),
  ) as Labels;
}

/** Drops the rounding error of a conversion, so that 120 mm is 120 again after a stay in inches. */
export function tidy(value: number): number {
  const short = Number(value.toPrecision(10));
  return (Math.abs(short - value) <= 1e-14 * Math.abs(value) ? short : value) + 0;
}
