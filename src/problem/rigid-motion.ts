import { Vector3 } from 'three';
import type { Grid } from '../grid/grid.ts';
import { unit, type Restraint } from '../grid/restraint.ts';
import { pointAt } from './block.ts';
import { AXIS_NAMES, formatList, formatPlace, formatPoint } from './messages.ts';

const ROUNDING = 1e-4;

/** The names of the axes that are at right angles to all of some orthonormal vectors. */
function axesAcross(vectors: readonly Vector3[]): string[] {
  return AXIS_NAMES.filter((_, axis) =>
    vectors.every((vector) => Math.abs(vector.getComponent(axis)) < ROUNDING),
  );
}

/** A unit vector at right angles to them, as near to an axis as can be. */
function vectorAcross(vectors: readonly Vector3[]): Vector3 {
  return [0, 1, 2]
    .map((axis) => vectors.reduce((rest, vector) => rest.projectOnPlane(vector), unit(axis)))
    .reduce((best, rest) => (rest.length() > best.length() + ROUNDING ? rest : best))
    .normalize();
}

function formatDirection(vector: Vector3, dimension: number): string {
  const parts = vector.toArray().slice(0, dimension);
  return formatPoint(parts.map((part) => Number(part.toFixed(3))));
}

/** A motion that is left, as the end of the sentence "it is free to …". */
export function freeMotion(grid: Grid, restraint: Restraint): string | undefined {
  const { origin = new Vector3(), slides, turns, complete } = restraint;
  const dimension = grid.cells.length;
  if (complete) return undefined;
  if (slides.length < 3) {
    const held = slides.map(({ direction }) => direction);
    const axes = formatList(axesAcross(held), 'and');
    return `slide along ${axes || formatDirection(vectorAcross(held), dimension)}`;
  }

  const spin = vectorAcross(turns);
  const velocity = slides.reduce(
    (sum, { direction, moment }) => sum.addScaledVector(direction, -moment.dot(spin)),
    new Vector3(),
  );
  // From a point p, the axis lies at ω × u(p) / |ω|².
  const onAxis = pointAt(grid, spin.clone().cross(velocity).add(origin).toArray());
  const place = formatPlace(onAxis, grid.cellSize);
  if (dimension === 2) return `rotate about the point ${place}`;
  const [along = formatDirection(spin, 3)] = axesAcross(turns);
  return `rotate about the axis along ${along} through ${place}`;
}
