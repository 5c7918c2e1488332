import type { Draft } from '../draft.ts';
import type { Lean, Tilting } from './lean.ts';

/** In radians: a segment that leans less past its rule obeys it, and one that leans far more is past help. */
const [SLACK, HOPELESS] = [2e-4, 0.6];
const MOST_PASSES = 200;

/** As `tiltFaces`, for the segments of an outline. Each turns about its middle, or about an end on the input geometry. */
export function tiltSegments(draft: Draft, tilting: Tilting): Draft {
  const { leans, leeway } = tilting;
  const { facets, isFree } = draft;
  const p = draft.positions.slice();
  const isFixed = new Uint8Array(p.length / 2);
  facets.forEach((vertex, corner) => (isFixed[vertex] |= 1 - isFree[corner >> 1]));
  const move = (vertex: number, [x, y]: readonly number[], distance: number): boolean => {
    const to = [p[2 * vertex] + distance * x, p[2 * vertex + 1] + distance * y];
    const travel = Math.hypot(...to.map((at, k) => at - draft.positions[2 * vertex + k]));
    if (isFixed[vertex] || travel > leeway) return false;
    if (!tilting.isClear([p[2 * vertex], p[2 * vertex + 1]], to)) return false;
    p.set(to, 2 * vertex);
    return true;
  };
  const turn = (a: number, b: number, { axis, sign, most, parting = -Infinity }: Lean): boolean => {
    const along = [p[2 * b] - p[2 * a], p[2 * b + 1] - p[2 * a + 1]];
    const length = Math.hypot(...along);
    const normal = [along[1] / length, -along[0] / length];
    const way = p[2 * a + axis] + p[2 * b + axis] < 2 * parting ? -sign : sign;
    const excess = Math.asin(-way * normal[axis]) - Math.asin(most);
    if (!(excess > SLACK && excess < HOPELESS)) return false;
    const distance =
      (excess * length * Math.sign(way * along[axis])) / (2 - (isFixed[a] | isFixed[b]));
    return [move(a, normal, distance), move(b, normal, -distance)].includes(true);
  };
  for (let pass = 0, hasMoved = true; hasMoved && pass < MOST_PASSES; pass++) {
    hasMoved = false;
    for (let segment = 0; segment < isFree.length; segment++)
      for (const lean of leans)
        if (turn(facets[2 * segment], facets[2 * segment + 1], lean)) hasMoved = true;
  }
  return { ...draft, positions: p };
}
