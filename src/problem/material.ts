import type { ElasticityModel, HeatModel } from '../grid/model.ts';
import { materialNamed } from './material-table.ts';
import { formatNumber, refuse } from './messages.ts';
import type { ConductorFields, SolidFields, Units } from './schema/material.ts';
import type { Warn } from './shapes.ts';
import { sizesOf, symbolsOf } from './units.ts';

export type Solid = Pick<
  ElasticityModel,
  'youngsModulus' | 'poissonRatio' | 'density' | 'massUnit' | 'yieldStrength' | 'materialName'
>;

const DEFAULT_CONTRAST = 1000;

/** In SI units, from soft rubber or foam to diamond or osmium. */
const PLAUSIBLE = {
  youngsModulus: [5e5, 1.3e12],
  yieldStrength: [1e5, 1e10],
  density: [25, 23_000],
  conductivity: [0.01, 2500],
};

/** Of tungsten carbide. */
const STIFFEST_GIGAPASCALS = 700;
const RUBBERY_RATIO = 0.45;

/** Warns of a value that no solid has, and so was likely written in other units. */
function checkPlausible(
  key: keyof typeof PLAUSIBLE,
  value: number | undefined,
  [size, symbol]: [number, string],
  warn: Warn,
): void {
  const [least, most] = PLAUSIBLE[key].map((bound) => bound / size);
  if (value === undefined || (value >= least && value <= most)) return;
  const range = [least, most].map((bound) => Number(bound.toPrecision(2))).join(' to ');
  warn(`material.${key}`, `is ${value} ${symbol}, but solids have ${range}; is it in other units?`);
}

/** A solid's modulus in GPa, read as MPa, is that of a rubber. Its Poisson's ratio is not. */
function checkGigapascals(modulus: number, poissonRatio: number, warn: Warn): void {
  const [least, most] = [PLAUSIBLE.youngsModulus[0] / 1e6, STIFFEST_GIGAPASCALS];
  if (modulus < least || modulus > most || poissonRatio >= RUBBERY_RATIO) return;
  const remedy = `if you mean ${modulus} GPa, write ${formatNumber(1000 * modulus)}`;
  warn('material.youngsModulus', `is ${modulus} MPa, as soft as rubber or foam; ${remedy}`);
}

/** A value from SI, without the noise of the conversion. */
function convert(value: number | undefined, size: number): number | undefined {
  return value && Number((value / size).toPrecision(12));
}

/** The values of an elastic material in the problem's units. */
export function solidOf(
  { material, units }: { material: SolidFields; units?: Units },
  warn: Warn,
): Solid {
  const given = typeof material === 'string' ? { name: material } : material;
  const named = materialNamed(given.name);
  const { metres, newtons, pascals } = sizesOf(units);
  const {
    youngsModulus = convert(named?.youngsModulus, pascals) ?? NaN,
    poissonRatio = named?.poissonRatio ?? NaN,
    yieldStrength = convert(named?.yieldStrength, pascals),
    density = named?.density,
  } = given;
  const symbols = symbolsOf(units);
  if (symbols) {
    checkPlausible('youngsModulus', youngsModulus, [pascals, symbols.stress], warn);
    if (symbols.stress === 'MPa') checkGigapascals(youngsModulus, poissonRatio, warn);
    checkPlausible('yieldStrength', yieldStrength, [pascals, symbols.stress], warn);
    checkPlausible('density', density, [1, 'kg/m³'], warn);
  }
  return {
    youngsModulus,
    poissonRatio,
    yieldStrength,
    density: density && density * metres ** 3,
    massUnit: metres / newtons,
    materialName: named && `${named.name} (${named.grade})`,
  };
}

export function conductorOf(
  { material, units }: { material: ConductorFields; units?: Units },
  warn: Warn,
): Pick<HeatModel, 'conductivity' | 'voidConductivity'> {
  const given = typeof material === 'string' ? { name: material } : material;
  const size = 1 / sizesOf(units).metres;
  const {
    conductivity = convert(materialNamed(given.name)?.conductivity, size) ?? NaN,
    voidConductivity = conductivity / DEFAULT_CONTRAST,
  } = given;
  if (voidConductivity >= conductivity) {
    const cause = `must be below conductivity (${formatNumber(conductivity)})`;
    refuse('material.voidConductivity', `${cause}, not ${voidConductivity}`);
  }
  if (units) checkPlausible('conductivity', conductivity, [size, `W/(${units.length}·K)`], warn);
  return { conductivity, voidConductivity };
}
