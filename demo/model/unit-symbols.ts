import { sizesOf, STANDARD_GRAVITY } from '../../src/problem/units.ts';
import { POWERS, type Kind, type Powers } from './units.ts';

/** A value in SI units. */
export interface Quantity {
  readonly value: number;
  readonly powers: Powers;
}

const { metres: INCH, newtons: LBF, pascals: PSI } = sizesOf({ length: 'in', force: 'lbf' });
const [G, POUND] = [STANDARD_GRAVITY, LBF / STANDARD_GRAVITY];

/** A symbol that stands under two kinds, as g and lb do, means the one that fits the field. */
const SIZES: Partial<Record<Kind, Record<string, number>>> = {
  length: { m: 1, cm: 0.01, mm: 1e-3, µm: 1e-6, um: 1e-6, in: INCH, '"': INCH, ft: 12 * INCH },
  mass: { kg: 1, g: 1e-3, t: 1000, lb: POUND, lbs: POUND },
  force: { N: 1, mN: 1e-3, kN: 1e3, MN: 1e6, kgf: G, lbf: LBF, lb: LBF, lbs: LBF, kip: 1e3 * LBF },
  stress: { Pa: 1, kPa: 1e3, MPa: 1e6, GPa: 1e9, bar: 1e5, psi: PSI, ksi: 1e3 * PSI },
  moment: { Nm: 1, Nmm: 1e-3, kNm: 1e3 },
  acceleration: { g: G },
  time: { s: 1 },
  frequency: { Hz: 1, kHz: 1e3, rpm: 1 / 60 },
  power: { W: 1, mW: 1e-3, kW: 1e3 },
  temperature: { K: 1 },
  angle: { '°': 1, deg: 1, rad: 180 / Math.PI },
  share: { '%': 0.01 },
  number: { pi: Math.PI, π: Math.PI },
};

const SYMBOLS = Object.entries(SIZES).flatMap(([kind, sizes]) =>
  Object.entries(sizes).map(([symbol, value]) => ({ symbol, value, powers: POWERS[kind as Kind] })),
);

/** All that a symbol can mean. Its case matters only where it tells two apart, as in mN and MN. */
export function meaningsOf(written: string): Quantity[] {
  const exact = SYMBOLS.filter(({ symbol }) => symbol === written);
  if (exact.length > 0) return exact;
  const loose = SYMBOLS.filter(({ symbol }) => symbol.toLowerCase() === written.toLowerCase());
  // "nm" is not a newton metre, and "MW" is not a milliwatt.
  const isSafe =
    new Set(loose.map(({ symbol }) => symbol)).size === 1 && !/^(nm|mw)$/i.test(written);
  return isSafe ? loose : [];
}
