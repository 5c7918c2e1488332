import { blockWithin, inCells } from '../block.ts';
import type { Chords } from '../chords.ts';
import { byParity, byWinding } from './crossings.ts';
import { castRays, SAMPLE } from './rays.ts';
import type { Shape } from '../shapes.ts';
import type { Triangles } from './triangles.ts';

/** A line that slips through a gap has none. */
function solidChords(shape: Shape, triangles: Triangles): Chords {
  return (grid, axis, visit) => {
    const scene = { triangles, where: shape.path, grid, block: blockWithin(grid, shape) };
    castRays(scene, axis, (cell, found) => {
      let [winding, from] = [0, 0];
      for (const { depth, sign } of byWinding(found) ?? byParity(found) ?? []) {
        if (winding === 0) from = depth;
        winding += sign;
        if (winding === 0) visit(cell, [from, depth]);
      }
    });
  };
}

/** Each triangle gives its own. */
function flatChords(triangles: Triangles): Chords {
  return (grid, axis, visit) => {
    const across = 1 - axis;
    for (let first = 0; first < triangles.length; first += 9) {
      const [depths, heights] = [axis, across].map((k) =>
        [0, 3, 6].map((corner) => inCells(grid, k, triangles[first + corner + k])),
      );
      const start = Math.max(Math.ceil(Math.min(...heights) - SAMPLE[across]), 0);
      const end = Math.min(Math.max(...heights) - SAMPLE[across], grid.cells[across]);
      for (let line = start; line < end; line++) {
        const cuts = [0, 1, 2].flatMap((a) => {
          const b = (a + 1) % 3;
          const share = (line + SAMPLE[across] - heights[a]) / (heights[b] - heights[a]);
          return share >= 0 && share <= 1 ? [depths[a] + share * (depths[b] - depths[a])] : [];
        });
        visit([0, 0, 0].with(across, line), [Math.min(...cuts), Math.max(...cuts)]);
      }
    }
  };
}

export function meshChords(shape: Shape, triangles: Triangles): Chords {
  return shape.min.length === 2 ? flatChords(triangles) : solidChords(shape, triangles);
}
