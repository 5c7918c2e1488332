import type { CellSet, CustomProblem, Gradient } from '../custom/problem.ts';
import { solveCostate, type Sensitivity } from './costate.ts';
import { measureOf } from './measure.ts';
import { controlAt, isSameSchedule, scheduleOf, type Interval, type Schedule } from './schedule.ts';
import { requireAffineAtStart, solveState, type Trajectory } from './state.ts';
import type { RateFields, SwitchingSystem } from './system.ts';

const FIRST_CELLS = 64;
/** As a share of the duration. The ends of a shorter cell agree in nearly all their digits. */
const SHORTEST_CELL = 1e-11;

interface Solved extends Trajectory {
  costate?: { readonly accuracy: number; readonly sensitivity: Sensitivity };
}

function firstCells(duration: number, { switchingTimes }: Schedule): Interval[] {
  const ends = [0, ...switchingTimes, duration];
  return ends.slice(1).flatMap((to, leg) => {
    const from = ends[leg];
    const length = Math.ceil((FIRST_CELLS * (to - from)) / duration);
    const node = (k: number): number => (k === length ? to : from + ((to - from) * k) / length);
    return Array.from({ length }, (_, k): Interval => [node(k), node(k + 1)]);
  });
}

/** Switching control as a problem over sets of times: U is where w = 1. */
export class SwitchingProblem implements CustomProblem<Interval> {
  readonly cells: readonly Interval[];
  readonly measure: (cell: Interval) => number;
  readonly #system: SwitchingSystem;
  readonly #fields: RateFields;
  readonly #start: Schedule;
  /** The current control and the one on trial. Neither depends on the mesh. */
  #recent: Solved[] = [];

  constructor(system: SwitchingSystem, fields: RateFields) {
    requireAffineAtStart(system, fields);
    this.#system = system;
    this.#fields = fields;
    this.#start = system.start ?? { initialControl: 0, switchingTimes: [] };
    this.cells = firstCells(system.duration, this.#start);
    this.measure = measureOf(system);
  }

  startsInside([from]: Interval): boolean {
    return controlAt(this.#start, from) === 1;
  }

  split([from, to]: Interval): Interval[] | undefined {
    if (to - from < SHORTEST_CELL * this.#system.duration) return undefined;
    const middle = (from + to) / 2;
    const halves: Interval[] = [
      [from, middle],
      [middle, to],
    ];
    // Where the weight is tiny, rounding can leave a half with no measure.
    return halves.every((half) => this.measure(half) > 0) ? halves : undefined;
  }

  objective(set: CellSet<Interval>): number {
    return this.trajectory(set).objective;
  }

  /**
   * g = (1 − 2χ)·H_w / m, whose mean over a cell is a difference of G. Where g changes sign in a
   * cell, the mean hides the lesser of its two parts from the instationarity: that is its error.
   */
  gradient(set: CellSet<Interval>, accuracy: number): Gradient {
    const { at, turningPoints, error } = this.#sensitivity(set, accuracy);
    const density = new Float64Array(set.cells.length);
    const cellErrors = new Float64Array(set.cells.length);
    let [turn, before] = [0, at(0)];
    set.cells.forEach((interval, cell) => {
      const [, to] = interval;
      const after = at(to);
      let [variation, last] = [0, before];
      for (; turn < turningPoints.length && turningPoints[turn] < to; turn++) {
        const extreme = at(turningPoints[turn]);
        variation += Math.abs(extreme - last);
        last = extreme;
      }
      variation += Math.abs(after - last);
      density[cell] = ((1 - 2 * set.inside[cell]) * (after - before)) / this.measure(interval);
      cellErrors[cell] = Math.max(0, variation - Math.abs(after - before)) / 2;
      before = after;
    });
    return { density, error, cellErrors };
  }

  trajectory(set: CellSet<Interval>): Solved {
    const schedule = scheduleOf(set);
    const solved =
      this.#recent.find((known) => isSameSchedule(known.schedule, schedule)) ??
      solveState(this.#system, this.#fields, schedule);
    // A control that has a costate is the current one, and must outlast any number of trials.
    const others = this.#recent.filter((known) => known !== solved);
    const other = others.find((known) => known.costate) ?? others[0];
    this.#recent = other ? [solved, other] : [solved];
    return solved;
  }

  #sensitivity(set: CellSet<Interval>, accuracy: number): Sensitivity {
    const solved = this.trajectory(set);
    const { costate } = solved;
    if (costate && Math.min(costate.accuracy, costate.sensitivity.error) <= accuracy) {
      return costate.sensitivity;
    }
    const sensitivity = solveCostate(this.#system, this.#fields, solved, accuracy);
    solved.costate = { accuracy, sensitivity };
    return sensitivity;
  }
}
