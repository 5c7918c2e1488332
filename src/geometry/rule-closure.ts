import { nodeShape, stridesOf } from '../grid/grid.ts';
import type { Direction, Rules } from '../grid/model.ts';
import { forEachInBlock } from '../problem/block.ts';
import type { LevelSet } from './level-set.ts';

type Draw = NonNullable<Rules['draw']>;

/** In how many directions the layer below is searched for support, in 3D. */
const BEARINGS = 16;

/** Visits each node that has one below it along a direction, layer by layer from the top or the bottom. */
function forEachAbove(
  { grid }: LevelSet,
  { axis, sign, inHalves }: Draw,
  fromTop: boolean,
  visit: (node: number, below: number, place: readonly number[]) => void,
): void {
  const shape = nodeShape(grid);
  const [, row, layer] = stridesOf(shape);
  const down = -sign * stridesOf(shape)[axis];
  const place = [0, 0, 0];
  for (let i = 1; i < shape[axis]; i++) {
    const height = fromTop ? shape[axis] - i : i;
    if (inHalves && height - 1 < (shape[axis] - 1) / 2) continue;
    const level = sign > 0 ? height : shape[axis] - 1 - height;
    const block = { start: [0, 0, 0].with(axis, level), end: shape.with(axis, level + 1) };
    forEachInBlock(block, (x, y, z) => {
      [place[0], place[1], place[2]] = [x, y, z];
      const node = x + row * y + layer * z;
      visit(node, node + down, place);
    });
  }
}

/** Fills below the material, so that φ never rises along the draw. */
function fillUndercuts(levelSet: LevelSet, draw: Draw, isOutside?: Uint8Array): void {
  const { values } = levelSet;
  forEachAbove(levelSet, draw, true, (node, below) => {
    if (!isOutside?.[node] || isOutside[below])
      values[below] = Math.max(values[below], values[node]);
  });
  // What is outside the domain needs nothing under it, and must not reach over what is inside.
  forEachAbove(levelSet, draw, false, (node, below) => {
    if (isOutside?.[node] && !isOutside[below])
      values[node] = Math.min(values[node], values[below]);
  });
}

/** Trims what leans too far: φ is at most its greatest value within tan(angle) cells, one layer down. */
function trimOverhangs(
  levelSet: LevelSet,
  overhang: Direction & { angle: number },
  isOutside?: Uint8Array,
): void {
  const { grid, values } = levelSet;
  const shape = nodeShape(grid);
  const strides = stridesOf(shape);
  const [u, v] = [0, 1, 2].filter((axis) => axis !== overhang.axis);
  const reach = Math.tan((overhang.angle * Math.PI) / 180);
  const bearings = grid.cells.length === 2 ? 2 : BEARINGS;
  const rings = Math.ceil(reach - 1e-9);
  const offsets = Array.from({ length: bearings * rings }, (_, i) => {
    const [angle, radius] = [
      (2 * Math.PI * i) / bearings,
      (reach * (1 + Math.floor(i / bearings))) / rings,
    ];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const clamp = (place: number, axis: number): number =>
    Math.min(shape[axis] - 1, Math.max(0, place));
  forEachAbove(levelSet, overhang, false, (node, below, place) => {
    let most = values[below];
    if (isOutside?.[below] && !isOutside[node]) return;
    for (let i = 0; i < offsets.length && most < values[node]; i++) {
      const [s, t] = [clamp(place[u] + offsets[i][0], u), clamp(place[v] + offsets[i][1], v)];
      const corner =
        below + (Math.floor(s) - place[u]) * strides[u] + (Math.floor(t) - place[v]) * strides[v];
      const [du, dv] = [s % 1 ? strides[u] : 0, t % 1 ? strides[v] : 0];
      const near = values[corner] + (s % 1) * (values[corner + du] - values[corner]);
      const far = values[corner + dv] + (s % 1) * (values[corner + dv + du] - values[corner + dv]);
      most = Math.max(most, near + (t % 1) * (far - near));
    }
    values[node] = Math.min(values[node], most);
  });
}

/**
 * Changes φ, in place, so that its set obeys the rules of draw and overhang. A φ that obeys them stays
 * as it is. `isOutside` marks the nodes outside the domain: the print's plate lies on them.
 */
export function closeUnderRules(
  levelSet: LevelSet,
  rules: Rules | undefined,
  isOutside?: Uint8Array,
): void {
  if (rules?.overhang) trimOverhangs(levelSet, rules.overhang, isOutside);
  if (rules?.draw) fillUndercuts(levelSet, rules.draw, isOutside);
  if (rules?.draw?.inHalves) fillUndercuts(levelSet, { ...rules.draw, sign: -1 }, isOutside);
}
