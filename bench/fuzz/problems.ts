import fishing from '../../meshes/fishing.json';
import heatSink from '../../meshes/heat-sink.json';
import inverter from '../../meshes/inverter.json';
import lBracket from '../../meshes/l-bracket.json';
import sourceControl from '../../meshes/source-control.json';
import swingArm from '../../meshes/swing-arm.json';
import { FUNCTIONS, INFIX_OPERATORS } from '../../src/problem/formula-operations.ts';
import { below, chance, number, pick, some } from './random.ts';

export const PROBLEMS = [heatSink, inverter, lBracket, sourceControl, swingArm];
export const ODE = {
  ...fishing,
  constants: { rate: 0.4 },
  weight: '1 + t',
  start: { initialControl: 1, switchingTimes: [2, 5] },
};

const WORDS = [
  ...new Set(JSON.stringify([PROBLEMS, ODE]).match(/(?<=")[\w-]+(?=")/g)),
  ...['mesh', 'sphere', 'symmetry', 'overhang', 'gravity', '+z', 'toString', '__proto__', ''],
];

export function formula(names: readonly string[], depth = 4): string {
  const term = (): string => formula(names, depth - 1);
  if (depth === 0 || chance(0.2)) return chance(0.5) ? pick([...names, 'pi']) : String(number());
  return pick([
    () => `${term()} ${pick([...INFIX_OPERATORS.keys(), '**'])} ${term()}`,
    () => `${pick(['-', '!', ''])}(${term()})`,
    () => `(${term()} ? ${term()} : ${term()})`,
    () => {
      const [name, { operands }] = pick([...FUNCTIONS]);
      return `${name}(${Array.from({ length: Math.min(operands, 3) }, term).join(', ')})`;
    },
  ])();
}

export function json(depth = 2): unknown {
  return pick<() => unknown>([
    number,
    () => pick(WORDS),
    () => pick([null, true]),
    () => some(depth && 3, () => json(depth - 1)),
    () => Object.fromEntries(some(depth && 3, () => [pick(WORDS), json(depth - 1)])),
  ])();
}

/** A copy with one member, at any depth, replaced, dropped, repeated or added. */
function varyOnce(value: unknown): unknown {
  if (typeof value === 'number' && chance(0.8)) return number();
  if (typeof value === 'string' && value.includes('(')) return formula(['x', 'y', 't', 'prey']);
  if (typeof value !== 'object' || value === null || chance(0.03)) return json();
  const entries: [string, unknown][] = Object.entries(value);
  const at = below(entries.length);
  const [key, child] = entries[at] ?? [];
  const members: [string, unknown][] = chance(0.85)
    ? [[key, varyOnce(child)]]
    : ([
        [key, child],
        [pick(WORDS), pick([child, json()])],
      ].slice(below(3)) as [string, unknown][]);
  entries.splice(at, 1, ...members);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

export function varied(sample: unknown): string {
  return JSON.stringify(some(3, () => 0).reduce(varyOnce, sample), undefined, pick([0, 1]));
}

export function override(): string {
  const steps = some(3, () => pick([`.${pick(WORDS)}`, `.${number()}`, `[${number()}]`]));
  const value = chance(0.8) ? JSON.stringify(json()) : pick(WORDS);
  return `${pick(Object.keys(swingArm))}${steps.join('')}=${value}`;
}

export function npy(): Uint8Array {
  const shape = chance(0.6) ? [2, 3] : some(4, number);
  const type =
    pick([...'<>|=']) + pick(['b1', 'u1', 'i2', 'i4', 'u8', 'f2', 'f4', 'f8', 'c8', 'O']);
  const header = `{'descr': '${type}', 'fortran_order': ${pick(['True', 'False'])}, 'shape': (${shape.join(', ')},), }\n`;
  const length = pick([
    [1, 0, header.length, 0],
    [2, 0, header.length, 0, 0, 0],
  ]);
  const data = Array.from({ length: 48 + below(99) }, () => (chance(0.9) ? 0 : pick([1, 255])));
  return Buffer.from(
    `\x93NUMPY${String.fromCharCode(...length)}${header}${String.fromCharCode(...data)}`,
    'latin1',
  );
}
