import { vi } from 'vitest';
import { optimize } from '../support/cells.ts';

/** Makes a checkpoint due at every report, by a clock that leaps there. */
export function hastyClock() {
  const now = performance.now.bind(performance);
  let leap = 0;
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => now() + leap);
  return { leap: () => (leap += 1e6), restore: () => spy.mockRestore() };
}

/** A whole run, and its checkpoint at each report. */
export async function runWithCheckpoints(problem, options = {}) {
  const clock = hastyClock();
  const checkpoints = [];
  const result = await optimize(problem, {
    backend: 'cpu',
    ...options,
    onProgress: clock.leap,
    onCheckpoint: (bytes) => checkpoints.push(bytes),
  }).finally(clock.restore);
  return { result, checkpoints };
}

/** All of a result that does not depend on the clock or the device's name. */
export function essence({ record, design, fields }) {
  return {
    record: { ...record, seconds: 0, backend: 0 },
    design: design.join(''),
    fields: fields.map(({ values }) => values.join()),
  };
}
