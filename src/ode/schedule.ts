import type { CellSet } from '../custom/problem.ts';

/** A cell of the time mesh. */
export type Interval = readonly [from: number, to: number];

/** A control w(t) that is 0 or 1. */
export interface Schedule {
  /** w at t = 0. */
  readonly initialControl: 0 | 1;
  /** The times at which w changes, rising. */
  readonly switchingTimes: readonly number[];
}

export function scheduleOf({ cells, inside }: CellSet<Interval>): Schedule {
  const switchingTimes = [];
  for (let cell = 1; cell < cells.length; cell++) {
    if (inside[cell] !== inside[cell - 1]) switchingTimes.push(cells[cell][0]);
  }
  return { initialControl: inside[0] ? 1 : 0, switchingTimes };
}

export function controlAfter({ initialControl }: Schedule, switches: number): number {
  return (initialControl + switches) % 2;
}

export function controlAt(schedule: Schedule, time: number): number {
  return controlAfter(schedule, schedule.switchingTimes.findLastIndex((at) => at <= time) + 1);
}

export function isSameSchedule(a: Schedule, b: Schedule): boolean {
  return (
    a.initialControl === b.initialControl &&
    a.switchingTimes.length === b.switchingTimes.length &&
    a.switchingTimes.every((time, k) => time === b.switchingTimes[k])
  );
}
