import type { Problem } from '../../src/index.ts';
import { materialNamed } from '../../src/problem/material-table.ts';
import { conductorOf, solidOf } from '../../src/problem/material.ts';
import { withValue } from './paths.ts';
import { DEFAULT_UNITS } from './units.ts';

export { MATERIALS, materialNamed } from '../../src/problem/material-table.ts';

export type MadeProblem = Extract<Problem, { material: unknown }>;

const ELASTIC = ['youngsModulus', 'poissonRatio', 'yieldStrength', 'density'] as const;
export type Property = (typeof ELASTIC)[number] | 'conductivity';
export type Material = { name?: string } & Partial<Record<Property | 'voidConductivity', number>>;

export function propertiesOf(physics: MadeProblem['physics']): readonly Property[] {
  return physics === 'heat' ? ['conductivity'] : ELASTIC;
}

export function materialOf({ material }: MadeProblem): Material {
  return typeof material === 'string' ? { name: material } : material;
}

/** The values of a named material, as a problem in these units would write them. */
export function typicalValues(
  name: string | undefined,
  physics: MadeProblem['physics'],
  units = DEFAULT_UNITS,
): Material {
  const named = materialNamed(name);
  if (!named) return {};
  const [given, ignore] = [{ material: named.name, units }, (): void => undefined];
  const values = {
    ...solidOf(given, ignore),
    ...conductorOf(given, ignore),
    density: named.density,
  };
  return Object.fromEntries(propertiesOf(physics).map((key) => [key, values[key]]));
}

/** A name without values of its own is written by itself. */
export function withMaterial(problem: MadeProblem, material: Material): MadeProblem {
  const given = Object.entries(material).filter(([, value]) => value !== undefined);
  const isBare = given.length === 1 && material.name !== undefined;
  return withValue(problem, 'material', isBare ? material.name : Object.fromEntries(given));
}

/** The same material without its name. */
export function spelledOut(problem: MadeProblem): Material {
  const { name, ...own } = materialOf(problem);
  return { ...typicalValues(name, problem.physics, problem.units), ...own };
}
