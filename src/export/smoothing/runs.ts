import type { Triple } from '../../grid/grid.ts';

/** A straight stretch of the stepped boundary, from node (x, y). */
export interface Run {
  readonly x: number;
  readonly y: number;
  /** In quarter turns from +x. */
  readonly heading: number;
  readonly length: number;
  /** At its end, 1 for left and -1 for right. */
  readonly turn: number;
  /** Whether another solid cell touches its end, at that corner only. */
  readonly isPinched: boolean;
}

export const STEP_X = [1, 0, -1, 0];
export const STEP_Y = [0, 1, 0, -1];

/** Whether the cell on the left of one step from node (x, y) is solid. */
export function isSolidLeftOf(
  [nx, ny]: Triple,
  design: Uint8Array,
  x: number,
  y: number,
  heading: number,
): boolean {
  const column = heading === 1 || heading === 2 ? x - 1 : x;
  const row = heading >= 2 ? y - 1 : y;
  return column >= 0 && column < nx && row >= 0 && row < ny && design[column + nx * row] !== 0;
}

/** Walks round the solid, keeping it on the left. Cells that share only a corner are parted. */
export function traceLoops(shape: Triple, design: Uint8Array): Run[][] {
  const [nx] = shape;
  const isUnderlined = new Uint8Array(design.length);
  const loops: Run[][] = [];
  for (let cell = 0; cell < design.length; cell++) {
    let x = cell % nx;
    let y = Math.floor(cell / nx);
    if (!design[cell] || isUnderlined[cell] || (y > 0 && design[cell - nx])) continue;
    const runs: Run[] = [];
    let heading = 0;
    do {
      const start = { x, y, heading };
      let length = 0;
      let isSolidLeft, isSolidRight;
      do {
        if (heading === 0) isUnderlined[x + nx * y] = 1;
        x += STEP_X[heading];
        y += STEP_Y[heading];
        length++;
        isSolidLeft = isSolidLeftOf(shape, design, x, y, heading);
        isSolidRight = isSolidLeftOf(shape, design, x, y, (heading + 3) % 4);
      } while (isSolidLeft && !isSolidRight);
      const turn = isSolidLeft ? -1 : 1;
      runs.push({ ...start, length, turn, isPinched: !isSolidLeft && isSolidRight });
      heading = (heading + turn + 4) % 4;
    } while (heading !== 0 || x + nx * y !== cell);
    loops.push(runs);
  }
  return loops;
}
