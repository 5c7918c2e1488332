/** Labels, and how many of a system's units make one pascal and one W/(m·K). */
export const UNITS = {
  mm: {
    name: 'mm, N, MPa',
    length: 'mm',
    force: 'N',
    stress: 'MPa',
    energy: 'N·mm',
    power: 'W',
    temperature: 'K',
    pascal: 1e-6,
    metre: 1e3,
  },
  m: {
    name: 'm, N, Pa',
    length: 'm',
    force: 'N',
    stress: 'Pa',
    energy: 'J',
    power: 'W',
    temperature: 'K',
    pascal: 1,
    metre: 1,
  },
  in: {
    name: 'in, lbf, psi',
    length: 'in',
    force: 'lbf',
    stress: 'psi',
    energy: 'lbf·in',
    power: 'W',
    temperature: 'K',
    pascal: 1 / 6894.757,
    metre: 1 / 0.0254,
  },
  none: {
    name: 'No units',
    length: '',
    force: '',
    stress: '',
    energy: '',
    power: '',
    temperature: '',
    pascal: 1e-6,
    metre: 1e3,
  },
} as const;

export type UnitSystem = keyof typeof UNITS;
export type Units = (typeof UNITS)[UnitSystem];

export interface Material {
  readonly youngsModulus: number;
  readonly poissonRatio: number;
  readonly conductivity: number;
}

/** Typical values at room temperature, in SI units. */
export const MATERIALS: readonly (Material & { readonly name: string })[] = [
  { name: 'Aluminium', youngsModulus: 70e9, poissonRatio: 0.33, conductivity: 167 },
  { name: 'Steel', youngsModulus: 210e9, poissonRatio: 0.3, conductivity: 50 },
  { name: 'Stainless steel', youngsModulus: 193e9, poissonRatio: 0.29, conductivity: 16 },
  { name: 'Titanium Ti-6Al-4V', youngsModulus: 114e9, poissonRatio: 0.34, conductivity: 6.7 },
  { name: 'Copper', youngsModulus: 117e9, poissonRatio: 0.34, conductivity: 390 },
  { name: 'PLA', youngsModulus: 3.5e9, poissonRatio: 0.36, conductivity: 0.13 },
  { name: 'PETG', youngsModulus: 2.1e9, poissonRatio: 0.38, conductivity: 0.2 },
  { name: 'Nylon PA12', youngsModulus: 1.7e9, poissonRatio: 0.4, conductivity: 0.23 },
];

/** A preset in the given units. Without a name, the first. */
export function materialFor(name: string | undefined, units: UnitSystem): Material {
  const preset = MATERIALS.find((material) => material.name === name) ?? MATERIALS[0];
  const round = (value: number): number => Number(value.toPrecision(4));
  return {
    youngsModulus: round(preset.youngsModulus * UNITS[units].pascal),
    poissonRatio: preset.poissonRatio,
    conductivity: round(preset.conductivity / UNITS[units].metre),
  };
}
