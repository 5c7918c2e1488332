import type { Triple } from '../../grid/grid.ts';
import { isSolid, State } from './states.ts';

/**
 * Fills a cell wherever two solid ones meet at a corner only. Elements carry load through that node,
 * but a contour would part them. The cell goes on the side nearer the middle, to keep any symmetry.
 */
export function joinCorners([nx, ny, nz]: Triple, states: Uint8Array): void {
  const layer = nx * ny;
  const filled: number[] = [];
  for (let cell = 0; cell < layer * (nz - 1); cell++) {
    if (!isSolid(states[cell]) || states[cell + layer] !== State.empty) continue;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const x = quadrant & 1 ? 1 : -1;
      const y = quadrant & 2 ? nx : -nx;
      const other = cell + x + y + layer;
      if (!isSolid(states[other])) continue;
      const between = [cell + x, cell + y, cell + x + y, other - x, other - y];
      if (between.some((each) => states[each] !== State.empty)) continue;
      filled.push(2 * Math.floor(cell / layer) + 2 < nz ? cell + layer : other - layer);
    }
  }
  for (const cell of filled) states[cell] = State.solid;
}
