import { indexOf, positionOf } from '../../grid/grid.ts';
import { forEachInBlock } from '../../problem/block.ts';
import { findCavities, isWorthVenting } from '../../rules/cavities.ts';
import { FAR, solidOf, type Setting } from './setting.ts';

/** In cells of φ. A void that reaches the outside by no way of this radius counts as sealed. */
const LEAST_RADIUS = 0.5;

function carveBall(
  { shape, isKept }: Setting,
  phi: Float32Array,
  centre: readonly number[],
  radius: number,
): void {
  const start = centre.map((at) => Math.max(Math.ceil(at - radius - FAR), 0));
  const end = centre.map((at, axis) => Math.min(at + radius + FAR, shape[axis]));
  forEachInBlock({ start, end }, (x, y, z) => {
    const node = indexOf(shape, x, y, z);
    const depth = Math.hypot(x - centre[0], y - centre[1], z - centre[2]) - radius;
    if (!isKept[node]) phi[node] = Math.min(phi[node], Math.max(depth, -FAR));
  });
}

/**
 * Drills a hole of `radius` cells to each cavity, or fills one that is smaller than its hole. `mirrors`
 * has for each axis the place of its plane of symmetry, if there is one. Tells whether it drilled any.
 */
export function ventCavities(
  setting: Setting,
  phi: Float32Array,
  radius: number,
  mirrors: readonly (number | undefined)[],
): boolean {
  const { shape, wall, isKept } = setting;
  let hasDrilled = false;
  for (const level of [-LEAST_RADIUS, 0]) {
    const solid = solidOf(setting, phi);
    const air = isKept.map((_, node) => Number(solid[node] <= level || wall[node] <= 0));
    const drilled: number[][] = [];
    for (const cavity of findCavities(shape, air, (node) => isKept[node] === 1)) {
      const { cells, vent } = cavity;
      if (vent && (isWorthVenting(cavity, radius) || cells.some((node) => wall[node] <= 0)))
        drilled.push(...vent.map((node) => [...positionOf(shape, node)]));
      else if (level === 0) for (const node of cells) phi[node] = LEAST_RADIUS;
    }
    const centres = mirrors.reduce(
      (all, plane, axis) =>
        plane === undefined
          ? all
          : [...all, ...all.map((at) => at.with(axis, 2 * plane - at[axis]))],
      drilled,
    );
    for (const centre of centres) carveBall(setting, phi, centre, radius);
    hasDrilled ||= centres.length > 0;
  }
  return hasDrilled;
}
