// For tests of the descent on the shape, whose truth is `record.shape` and `record.limits`.
import { evaluate, resultFiles } from '../../src/index.ts';

/** The analysis of a result's exported file, which knows nothing of the run. */
export async function evaluateExport(problem, result) {
  const format = result.record.grid.cells.length === 2 ? 'dxf' : 'stl';
  const name = `design.${format}`;
  const bytes = (await resultFiles(result, { problem, formats: [format] })).get(name);
  return evaluate(problem, { backend: 'cpu', shape: { name, bytes } });
}

/** The highest of the limits' values over their bounds. */
export const utilization = ({ limits }) => Math.max(...limits.map(({ value, max }) => value / max));

/** A hook that stops a run at the first report that `when` accepts. */
export function stoppedWhen(when) {
  const stop = new AbortController();
  return { signal: stop.signal, onProgress: (progress) => when(progress) && stop.abort() };
}

export const isOnShape = ({ phase }) => phase.includes('shape');
