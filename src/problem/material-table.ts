/** Typical values at room temperature, in SI units. */
export interface Material {
  readonly name: string;
  /** What the values are typical of. */
  readonly grade: string;
  readonly youngsModulus: number;
  readonly poissonRatio: number;
  readonly density: number;
  readonly yieldStrength: number;
  readonly conductivity: number;
}

const ROWS = [
  ['steel', 'S235', 210e9, 0.3, 7850, 235e6, 50],
  ['stainless steel', '304', 193e9, 0.29, 8000, 215e6, 16.2],
  ['aluminium', '6061-T6', 69e9, 0.33, 2700, 240e6, 167],
  ['titanium', 'Ti-6Al-4V', 114e9, 0.34, 4430, 830e6, 6.7],
  ['copper', 'C110, annealed', 117e9, 0.34, 8940, 70e6, 390],
  ['PLA', 'printed solid', 3.5e9, 0.36, 1240, 50e6, 0.13],
  ['PETG', 'printed solid', 2.1e9, 0.38, 1270, 45e6, 0.2],
  ['nylon', 'PA12', 1.7e9, 0.4, 1010, 45e6, 0.23],
] as const;

export const MATERIALS: readonly Material[] = ROWS.map(
  ([name, grade, youngsModulus, poissonRatio, density, yieldStrength, conductivity]) => ({
    name,
    grade,
    youngsModulus,
    poissonRatio,
    density,
    yieldStrength,
    conductivity,
  }),
);

export function materialNamed(given: string | undefined): Material | undefined {
  const key = given?.toLowerCase().replace('aluminum', 'aluminium');
  return MATERIALS.find(({ name }) => name.toLowerCase() === key);
}
