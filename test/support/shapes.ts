// For tests of the descent on the shape, whose truth is `record.shape` and `record.limits`.
import { evaluate, resultFiles } from '../../src/index.ts';
import { flatObj } from '../verify/parts.ts';

/**
 * The analysis of a result's surface as a file, which knows nothing of the run. In 2D that is its
 * triangles, since the arcs of design.dxf leave the outline by up to 0.03 of a cell.
 */
export async function evaluateExport(problem, result) {
  const { positions, triangles, outline } = result.surface;
  const corner = (vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 2)];
  const faces = Array.from({ length: triangles.length / 3 }, (_, i) =>
    Array.from(triangles.subarray(3 * i, 3 * i + 3), corner),
  );
  const name = outline ? 'design.obj' : 'design.stl';
  const bytes = outline
    ? flatObj(...faces)
    : (await resultFiles(result, { problem, formats: ['stl'] })).get(name);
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
