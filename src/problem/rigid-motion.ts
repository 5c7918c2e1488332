import { Vector3 } from 'three';
import type { Grid } from '../grid/grid.ts';
import { unit, type Restraint } from '../grid/restraint.ts';
import { pointAt } from './block.ts';
import { AXIS_NAMES, formatList, formatPoint } from './messages.ts';

/** From a point p, the axis lies at ω × u(p) / |ω|². */
function pointOnAxis({ anchors }: Restraint, spin: Vector3): Vector3 {
  const from = anchors[0] ?? new Vector3();
  const velocity = new Vector3();
  anchors.forEach((anchor = from, axis) => {
    velocity.setComponent(axis, spin.clone().cross(from.clone().sub(anchor)).getComponent(axis));
  });
  return spin.clone().cross(velocity).divideScalar(spin.lengthSq()).add(from);
}

/** A motion that is left, as the end of the sentence "it is free to …". */
export function freeMotion(grid: Grid, restraint: Restraint): string | undefined {
  const { anchors, conditions, complete } = restraint;
  if (complete) return undefined;
  const axes = AXIS_NAMES.slice(0, grid.cells.length);
  const unheld = axes.filter((_, axis) => !anchors[axis]);
  if (unheld.length > 0) return `slide along ${formatList(unheld, 'and')}`;

  const [a, b] = conditions;
  const spin =
    [0, 1, 2].map(unit).find((axis) => conditions.every((c) => c.dot(axis) === 0)) ??
    a.clone().cross(b);
  const place = formatPoint(pointAt(grid, pointOnAxis(restraint, spin).toArray()));
  if (axes.length === 2) return `rotate about the point ${place}`;
  const along = axes.find((_, axis) => spin.equals(unit(axis)));
  const direction = along ?? formatPoint(spin.normalize().toArray());
  return `rotate about the axis along ${direction} through ${place}`;
}
