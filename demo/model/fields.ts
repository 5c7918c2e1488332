import { capitalized, formatNumber, formatQuantity } from './format.ts';
import { unitOf, type Kind, type Unit, type Units } from './units.ts';

/** What the studio calls each field of a problem, and the kind of its numbers. */
const FIELDS: Record<string, readonly [label: string, kind?: Kind]> = {
  volumeFraction: ['Material to use', 'share'],
  volumePrice: ['Price of volume'],
  filterRadius: ['Length scale', 'length'],
  thickness: ['Thickness', 'length'],
  epsilon: ['Tolerance ε'],
  keepSolid: ['Keep solid'],
  keepVoid: ['Keep clear'],
  youngsModulus: ['Young’s modulus', 'stress'],
  poissonRatio: ['Poisson’s ratio'],
  yieldStrength: ['Yield strength', 'stress'],
  density: ['Density', 'density'],
  conductivity: ['Conductivity', 'conductivity'],
  voidConductivity: ['Conductivity of the void', 'conductivity'],
  force: ['Force', 'force'],
  bearing: ['Force', 'force'],
  pressure: ['Pressure', 'stress'],
  torque: ['Torque', 'moment'],
  acceleration: ['Acceleration', 'acceleration'],
  stiffness: ['Spring', 'stiffness'],
  displacement: ['Displacement', 'length'],
  mass: ['Mass', 'mass'],
  power: ['Power', 'power'],
  temperature: ['Temperature'],
  ambient: ['Ambient'],
  coefficient: ['Coefficient', 'convection'],
  caseWeights: ['Weights'],
  max: ['Moves at most', 'length'],
  vonMises: ['Stress limit', 'stress'],
  safetyFactor: ['Safety factor'],
  bucklingFactor: ['Buckling factor'],
  frequency: ['Lowest frequency', 'frequency'],
  minMemberSize: ['Thinnest member', 'length'],
  toolRadius: ['Tool radius', 'length'],
  drawDirection: ['Draw direction'],
  draftAngle: ['Draft angle', 'angle'],
  sealedCavities: ['Sealed cavities'],
  angle: ['Most overhang', 'angle'],
  'box.min': ['Low corner', 'length'],
  'box.max': ['High corner', 'length'],
  center: ['Centre', 'length'],
  from: ['From', 'length'],
  to: ['To', 'length'],
  radius: ['Radius', 'length'],
  at: ['Acts at', 'length'],
  initial: ['At the start'],
  backend: ['Back end'],
  resume: ['Cannot go on'],
};

/** The keys within `caseWeights` are the user's own words. */
function keyOf(path: string): string {
  return /^caseWeights|(box\.)?\w*$/.exec(path.replace(/\[\d+\]/g, ''))?.[0] ?? '';
}

export function isField(name: string): boolean {
  return Object.hasOwn(FIELDS, name);
}

/** What the panel calls the field at a path, such as `material.yieldStrength`. */
export function labelOf(path: string): string {
  const key = keyOf(path);
  return isField(key) ? FIELDS[key][0] : capitalized(key || path);
}

export function kindAt(path: string): Kind {
  const key = keyOf(path);
  return (isField(key) && FIELDS[key][1]) || 'number';
}

export function unitAt(path: string, units?: Units): Unit {
  return unitOf(kindAt(path), units);
}

/** A problem holds a share as a fraction, and the studio shows it in percent. */
export function shownPerStored({ kind }: Unit): number {
  return kind === 'share' ? 100 : 1;
}

/** A value of the problem, with the unit of its field. */
export function formatAt(path: string, value: number | readonly number[], units?: Units): string {
  const unit = unitAt(path, units);
  if (typeof value === 'number')
    return formatQuantity(shownPerStored(unit) * value, unit.symbol, 4);
  return `(${value.map((each) => formatNumber(each, 4)).join('; ')}) ${unit.symbol}`.trim();
}
