import { countOf, type Triple } from '../../grid/grid.ts';
import { nextSide } from './faces.ts';
import type { SurfaceNet } from './surface-net.ts';

/** The first axis along which the design is constant, if there is one. */
function prismAxis(shape: Triple, design: Uint8Array): number | undefined {
  const strides = [1, shape[0], shape[0] * shape[1], countOf(shape)];
  return [0, 1, 2].find((axis) => {
    const [stride, period] = [strides[axis], strides[axis + 1]];
    return design.every((solid, cell) => cell % period < stride || solid === design[cell - stride]);
  });
}

/** For each vertex, the one at the foot of its line of edges along the axis. */
function feetOf({ rest, quads, midpoints }: SurfaceNet, axis: number): Uint32Array {
  const below = new Uint32Array(rest.length / 3).map((_, vertex) => vertex);
  quads.forEach((from, side) => {
    const to = quads[nextSide(side)];
    if (rest[3 * to + axis] <= rest[3 * from + axis]) return;
    below[to] = from;
    const midpoint = midpoints.get(side);
    if (midpoint !== undefined) below[midpoint] = from;
  });
  return below.map((vertex) => {
    while (below[vertex] !== vertex) vertex = below[vertex];
    return vertex;
  });
}

/** Leaves each line of vertices only the room, along `across`, that all of them have. */
function shareRoom({ low, high }: SurfaceNet, feet: Uint32Array, across: number): void {
  feet.forEach((foot, vertex) => {
    const [i, j] = [3 * foot + across, 3 * vertex + across];
    [low[i], high[i]] = [Math.max(low[i], low[j]), Math.min(high[i], high[j])];
  });
  feet.forEach((foot, vertex) => {
    const [i, j] = [3 * foot + across, 3 * vertex + across];
    [low[j], high[j]] = [low[i], high[i]];
  });
}

/** Moves each line of vertices to its mean. That is over its edges, so that the volume stays. */
function align({ quads }: SurfaceNet, feet: Uint32Array, across: number, p: Float64Array): void {
  const [sums, counts] = [new Float64Array(feet.length), new Uint32Array(feet.length)];
  quads.forEach((from, side) => {
    if (feet[from] !== feet[quads[nextSide(side)]]) return;
    sums[feet[from]] += p[3 * from + across];
    counts[feet[from]]++;
  });
  feet.forEach((foot, vertex) => {
    if (counts[foot] > 0) p[3 * vertex + across] = sums[foot] / counts[foot];
  });
}

/** If the design is a prism, narrows the net's room and gives what makes its walls straight. */
export function straightener(
  net: SurfaceNet,
  shape: Triple,
  design: Uint8Array,
): ((positions: Float64Array) => void) | undefined {
  const axis = prismAxis(shape, design);
  if (axis === undefined) return undefined;
  const feet = feetOf(net, axis);
  const others = [(axis + 1) % 3, (axis + 2) % 3];
  for (const across of others) shareRoom(net, feet, across);
  return (positions) => others.forEach((across) => align(net, feet, across, positions));
}
