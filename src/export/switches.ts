import { controlAfter, type Schedule } from '../ode/schedule.ts';

/** A row for the start and for each switch: its time in full, and the control from then on. */
export function toSwitchesCsv(schedule: Schedule): string {
  const times = [0, ...schedule.switchingTimes];
  const rows = times.map((time, switches) => `${time},${controlAfter(schedule, switches)}\n`);
  return `time,control\n${rows.join('')}`;
}
