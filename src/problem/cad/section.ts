import { extentOf } from '../block.ts';
import { areaAlong, boundsOf, NumberList, type Triangles } from '../mesh/triangles.ts';

/** As a share of a plate's height, and of the area of its top: what rounding may leave. */
const ROUNDING = 1e-4;

/** The top of a plate, laid at z = 0. Nothing unless the solid is that one section drawn along z. */
export function sectionOf(triangles: Triangles): Triangles | undefined {
  const bounds = boundsOf(triangles);
  const level = bounds.max[2] - ROUNDING * extentOf(bounds)[2];
  const floor = bounds.min[2] + ROUNDING * extentOf(bounds)[2];
  const section = new NumberList();
  let [top, between] = [0, 0];
  for (let first = 0; first < triangles.length; first += 9) {
    const heights = [2, 5, 8].map((k) => triangles[first + k]);
    const area = Math.abs(areaAlong(triangles, first, 2));
    if (heights.every((z) => z >= level)) {
      top += area;
      for (let k = 0; k < 9; k++) section.push(k % 3 === 2 ? 0 : triangles[first + k]);
    } else if (!heights.every((z) => z <= floor)) between += area;
  }
  return between < ROUNDING * top ? section.values : undefined;
}
