import { minimize, type MinimizeOptions, type Minimum } from '../custom/minimize.ts';
import type { CustomProblem } from '../custom/problem.ts';
import { settle, type MinimizeSettings } from '../custom/settings.ts';
import { sum } from '../custom/sums.ts';
import { isRecord } from '../problem/schema-errors.ts';
import { readSwitchingFile, type SwitchingFile } from './file.ts';
import type { Interval, Schedule } from './schedule.ts';
import type { Trajectory } from './state.ts';
import { SwitchingProblem } from './switching-problem.ts';
import { checkSystem, type RateFields, type SwitchingSystem } from './system.ts';

const EVEN_SAMPLES = 1000;
const IN_CODE: RateFields = { all: 'rates', one: (i) => `rates[${i}]` };
const IN_FILES: RateFields = { all: 'states', one: (i) => `states[${i}].rate` };

/** What result.json holds for a switching problem. */
export interface SwitchingRecord extends Omit<Minimum<Interval>, 'set'>, Schedule {
  readonly formatVersion: 1;
  readonly physics: 'ode';
  readonly duration: number;
  /** μ(U) / μ(Ω): without a weight, the share of the time for which w = 1. */
  readonly volumeFraction: number;
  readonly seconds: number;
}

export interface SwitchingResult {
  readonly record: SwitchingRecord;
  readonly name?: string;
  readonly controlName: string;
  /** Evenly spaced times, and the switching times among them. */
  readonly times: readonly number[];
  /** Each state at those times. */
  readonly states: readonly { readonly name: string; readonly values: readonly number[] }[];
}

function load(input: SwitchingSystem | SwitchingFile): {
  system: SwitchingSystem;
  settings: MinimizeSettings;
  problem: SwitchingProblem;
} {
  const isFile = isRecord(input) && 'physics' in input;
  const fields = isFile ? IN_FILES : IN_CODE;
  const { system, settings } = isFile ? readSwitchingFile(input) : { system: input, settings: {} };
  checkSystem(system, fields);
  const problem = new SwitchingProblem(system, fields);
  settle(settings, problem.measure([0, system.duration]));
  return { system, settings, problem };
}

function sample(
  { duration, initial, stateNames }: SwitchingSystem,
  { schedule, solution }: Trajectory,
): Pick<SwitchingResult, 'times' | 'states'> {
  const even = Array.from({ length: EVEN_SAMPLES + 1 }, (_, k) => duration * (k / EVEN_SAMPLES));
  const times = [...new Set([...even, ...schedule.switchingTimes])].sort((a, b) => a - b);
  const states = initial.map((_, i) => ({
    name: stateNames?.[i] ?? `y${i + 1}`,
    values: times.map((time) => solution.value(time, i)),
  }));
  return { times, states };
}

/** Checks a switching problem, and gives it in the form that `minimize` and `checkGradient` take. */
export function switchingProblem(input: SwitchingSystem | SwitchingFile): CustomProblem<Interval> {
  return load(input).problem;
}

/** Finds when to switch. `options` override the settings in a problem file. */
export async function optimizeSwitching(
  input: SwitchingSystem | SwitchingFile,
  options: MinimizeOptions = {},
): Promise<SwitchingResult> {
  const started = performance.now();
  const { system, settings, problem } = load(input);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const minimum = await minimize(problem, { ...settings, ...Object.fromEntries(given) });
  const { set, status, history, ...certificate } = minimum;
  const { name, controlName = 'w', duration } = system;
  const trajectory = problem.trajectory(set);
  const measureOn = sum(set.cells.filter((_, cell) => set.inside[cell]).map(problem.measure));
  const record: SwitchingRecord = {
    formatVersion: 1,
    physics: 'ode',
    status,
    ...certificate,
    volumeFraction: measureOn / problem.measure([0, duration]),
    seconds: (performance.now() - started) / 1000,
    duration,
    ...trajectory.schedule,
    history,
  };
  return { record, name, controlName, ...sample(system, trajectory) };
}
