import type { Bounds } from '../../src/viewer/viewer.ts';
import { shift, transformed } from './placement.ts';
import type { Project } from './project.ts';
import type { Primitive } from './regions.ts';
import { tidy } from './units.ts';

function boundsOf(primitive: Primitive): Bounds {
  if ('box' in primitive) return primitive.box;
  const { from, to, radius } =
    'sphere' in primitive
      ? { ...primitive.sphere, from: primitive.sphere.center, to: primitive.sphere.center }
      : primitive.cylinder;
  const length = Math.hypot(...from.map((x, axis) => to[axis] - x)) || Infinity;
  const reach = from.map((x, axis) => radius * Math.sqrt(1 - ((to[axis] - x) / length) ** 2));
  return {
    min: from.map((x, axis) => Math.min(x, to[axis]) - reach[axis]),
    max: from.map((x, axis) => Math.max(x, to[axis]) + reach[axis]),
  };
}

/** A shape on one face moves with it, and one that runs from face to face is stretched. */
function following(primitive: Primitive, before: Bounds, after: Bounds, axis: number): Primitive {
  const { min, max } = boundsOf(primitive);
  const [low, high] = [before.min[axis], before.max[axis]];
  const [down, up] = [after.min[axis] - low, after.max[axis] - high];
  const [onLow, onHigh] = [min[axis] <= low, max[axis] >= high];
  if (!onLow && !onHigh) return primitive;
  if (onLow !== onHigh) {
    const step = onLow ? down : up;
    return step
      ? transformed(primitive, shift(min.map((_, k) => (k === axis ? step : 0))))
      : primitive;
  }
  const stretched = (point: number[]): number[] =>
    point.map((x, k) => (k !== axis ? x : tidy(x + (x <= low ? down : x >= high ? up : 0))));
  if ('box' in primitive)
    return { box: { min: stretched(primitive.box.min), max: stretched(primitive.box.max) } };
  if ('sphere' in primitive) return primitive;
  const { from, to, radius } = primitive.cylinder;
  return { cylinder: { from: stretched(from), to: stretched(to), radius } };
}

/** Takes the regions on the faces of one box of the design space along to its new faces. */
export function withRegionsFollowing(project: Project, before: Bounds, after: Bounds): Project {
  const follow = (node: unknown): unknown => {
    if (typeof node !== 'object' || node === null) return node;
    if (Array.isArray(node)) return node.map(follow);
    if (!('box' in node || 'sphere' in node || 'cylinder' in node)) {
      const entries = Object.entries(node).map(([key, child]: [string, unknown]) => [
        key,
        key === 'domain' || key === 'caseWeights' ? child : follow(child),
      ]);
      return Object.fromEntries(entries);
    }
    const { min, max } = boundsOf(node as Primitive);
    const touches = before.min.every((low, k) => max[k] >= low && min[k] <= before.max[k]);
    if (!touches) return node;
    return min.reduce((each, _, axis) => following(each, before, after, axis), node as Primitive);
  };
  const { problem, aside } = project;
  return { ...project, ...(follow({ problem, aside }) as object) };
}
