import type { Triple } from '../../grid/grid.ts';
import { FLAT_RADIUS, TREAD_LENGTH } from './flats.ts';
import { type Net, PINCH_GAP, REACH, THIN_REACH } from './net.ts';
import { isSolidLeftOf, type Run, STEP_X, STEP_Y, traceLoops } from './runs.ts';

export interface OutlineNet extends Net {
  /** Two vertices for each segment, with the solid on its left. */
  readonly segments: Uint32Array;
  /** How many vertices each loop has. They are numbered loop by loop. */
  readonly loopLengths: readonly number[];
}

/** How far a segment may move across itself. */
interface Leeway {
  readonly heading: number;
  readonly inward: number;
  readonly outward: number;
}

export function buildOutlineNet(shape: Triple, design: Uint8Array): OutlineNet {
  const [rest, low, high, links, segments, loopLengths]: number[][] = [[], [], [], [], [], []];
  const linkStarts = [0];
  for (const runs of traceLoops(shape, design)) {
    const first = rest.length / 3;
    const leeways = runs.flatMap((_, index) => leewaysAlong(shape, design, runs, index));
    loopLengths.push(leeways.length);
    runs.forEach(({ x, y, heading, length }, index) => {
      const before = runs[(index || runs.length) - 1];
      for (let step = 0; step < length; step++) {
        const inLoop = rest.length / 3 - first;
        const previous = (inLoop || leeways.length) - 1;
        const next = (inLoop + 1) % leeways.length;
        const sides = [leeways[previous], leeways[inLoop]];
        const isStill = sides.some(({ inward, outward }) => inward + outward === 0);
        [STEP_X, STEP_Y].forEach((steps, axis) => {
          const node = (axis === 0 ? x : y) + step * steps[heading];
          const lean = step === 0 && before.isPinched ? steps[heading] - steps[before.heading] : 0;
          const start = node + lean * PINCH_GAP;
          const [down, up] = [-1, 1].map((sign) => reachOf(sides, steps, sign));
          rest.push(node);
          low.push(isStill || lean > 0 ? start : Math.min(start, Math.max(0, node - down)));
          high.push(
            isStill || lean < 0 ? start : Math.max(start, Math.min(shape[axis], node + up)),
          );
        });
        for (const coordinates of [rest, low, high]) coordinates.push(0);
        if (!isStill) links.push(first + previous, first + next);
        linkStarts.push(links.length);
        segments.push(first + inLoop, first + next);
      }
    });
  }
  return {
    rest: Float64Array.from(rest),
    low: Float64Array.from(low),
    high: Float64Array.from(high),
    linkStarts: Uint32Array.from(linkStarts),
    links: Uint32Array.from(links),
    segments: Uint32Array.from(segments),
    loopLengths,
  };
}

/** How far the vertex between `sides` may move up or down the axis that `steps` is along. */
function reachOf(sides: readonly Leeway[], steps: readonly number[], sign: number): number {
  return sides.reduce((reach, { heading, inward, outward }) => {
    const leftward = sign * steps[(heading + 1) % 4];
    return leftward === 0 ? reach : Math.min(reach, leftward > 0 ? inward : outward);
  }, REACH);
}

/** For each segment of a run. Flats are found as in `findFlats`, and have no leeway. */
function leewaysAlong(
  shape: Triple,
  design: Uint8Array,
  runs: readonly Run[],
  index: number,
): Leeway[] {
  const [twoBefore, before, run, after] = [-2, -1, 0, 1].map(
    (offset) => runs[(index + offset + runs.length) % runs.length],
  );
  const { x, y, heading, length } = run;
  const isOnBorder = [y === 0, x === shape[0], y === shape[1], x === 0][heading];
  const from = before.length === 1 && twoBefore.turn !== before.turn ? TREAD_LENGTH : 0;
  const to = length - (after.length === 1 && after.turn !== run.turn ? TREAD_LENGTH : 0);
  const isLong = Math.max(from, FLAT_RADIUS) < Math.min(to, length - FLAT_RADIUS);
  const left = (heading + 1) % 4;
  return Array.from({ length }, (_, step) => {
    if (isOnBorder || (isLong && step >= from && step < to))
      return { heading, inward: 0, outward: 0 };
    const deeperX = x + step * STEP_X[heading] + STEP_X[left];
    const deeperY = y + step * STEP_Y[heading] + STEP_Y[left];
    const inward = isSolidLeftOf(shape, design, deeperX, deeperY, heading) ? REACH : THIN_REACH;
    // The end of a flat bends only towards its step, or it would first dip the other way.
    const turn = isLong ? (step < from ? before : run).turn : 0;
    return { heading, inward: turn < 0 ? 0 : inward, outward: turn > 0 ? 0 : REACH };
  });
}
