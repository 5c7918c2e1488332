// Carried on by its nearest cells alone, a surface that comes in at a slant would turn square to the
// true one, and leave a lip on the domain's boundary or a step on a kept solid. Here it keeps its slope.
import { indexOf, positionOf, type Triple } from '../../grid/grid.ts';
import { forEachFaceNeighbour } from '../../grid/pieces.ts';
import { forEachInBlock } from '../../problem/block.ts';
import { isOpen, Open } from './states.ts';

/** In cells: over how much of the design's surface a slope is measured, and how far it is carried. */
const SPAN = 7;

/** In cells: how far from a landing the design may still show on a kept solid's face. */
const RUN_OUT = 2;

/** A face between solid and void at which the design's surface runs into open cells. */
interface Landing {
  readonly centre: readonly number[];
  /** Out of the solid, and not of unit length. */
  readonly normal: readonly number[];
}

function neighboursOf(shape: Triple, cell: number): number[] {
  const neighbours: number[] = [];
  forEachFaceNeighbour(shape, cell, (next) => neighbours.push(next));
  return neighbours;
}

function stepBetween(shape: Triple, from: number, to: number): number[] {
  const start = positionOf(shape, from);
  return positionOf(shape, to).map((c, k) => c - start[k]);
}

/** Sums the faces met on a walk through the void, so the far side of a thin member does not count. */
function landingAt(shape: Triple, states: Uint8Array, solid: number, empty: number): Landing {
  const normal = [0, 0, 0];
  const steps = new Map([[empty, 0]]);
  for (const [cell, taken] of steps) {
    const neighbours = neighboursOf(shape, cell);
    // Steps always end on a riser, so the last one counts half, as in the trapezoid rule.
    const weight = (SPAN - taken) * (neighbours.some((next) => isOpen(states[next])) ? 0.5 : 1);
    for (const next of neighbours) {
      if (states[next] === 0 && taken + 1 < SPAN && !steps.has(next)) steps.set(next, taken + 1);
      // The facing wall of a slot would cancel this one.
      if (states[next] !== 1 || cell - next === solid - empty) continue;
      stepBetween(shape, next, cell).forEach((c, k) => (normal[k] += weight * c));
    }
  }
  const across = stepBetween(shape, solid, empty);
  return { centre: positionOf(shape, solid).map((c, k) => c + across[k] / 2), normal };
}

function landingsOn(shape: Triple, states: Uint8Array, kind: number): Landing[] {
  const touches = (cell: number): boolean =>
    neighboursOf(shape, cell).some((next) => states[next] === kind);
  const landings: Landing[] = [];
  states.forEach((state, cell) => {
    if (state !== 1) return;
    forEachFaceNeighbour(shape, cell, (next) => {
      if (states[next] !== 0 || !(touches(cell) || touches(next))) return;
      landings.push(landingAt(shape, states, cell, next));
    });
  });
  return landings;
}

/** For each open cell of a kind that has landings within `SPAN`, all those that are nearest. */
function nearestLandings(shape: Triple, states: Uint8Array, kind: number): Map<number, Landing[]> {
  const nearest = new Map<number, Landing[]>();
  const squares = new Float32Array(states.length).fill(SPAN ** 2);
  for (const landing of landingsOn(shape, states, kind)) {
    const { centre } = landing;
    const start = centre.map((c) => Math.max(0, Math.ceil(c - SPAN)));
    const end = centre.map((c, k) => Math.min(shape[k], Math.floor(c + SPAN) + 1));
    forEachInBlock({ start, end }, (x, y, z) => {
      const cell = indexOf(shape, x, y, z);
      if (states[cell] !== kind) return;
      const square = (x - centre[0]) ** 2 + (y - centre[1]) ** 2 + (z - centre[2]) ** 2;
      if (square < squares[cell]) nearest.set(cell, [landing]);
      else if (square === squares[cell]) nearest.get(cell)?.push(landing);
      squares[cell] = Math.min(squares[cell], square);
    });
  }
  return nearest;
}

/** How far a cell lies from a landing in a direction, times the direction's length. */
function along(
  shape: Triple,
  direction: readonly number[],
  { centre }: Landing,
  cell: number,
): number {
  return positionOf(shape, cell).reduce((sum, c, k) => sum + direction[k] * (c - centre[k]), 0);
}

/** Above zero where a cell lies over the surface, if that goes straight on from the landings. */
function heightOf(shape: Triple, cell: number, landings: readonly Landing[]): number {
  return landings.reduce((sum, landing) => sum + along(shape, landing.normal, landing, cell), 0);
}

export function clearOverSlopes(shape: Triple, states: Uint8Array, design: Uint8Array): void {
  for (const [cell, landings] of nearestLandings(shape, states, Open.outside)) {
    if (heightOf(shape, cell, landings) > 0) design[cell] = 0;
  }
}

export function fillUnderSlopes(shape: Triple, states: Uint8Array, design: Uint8Array): void {
  for (const [cell, landings] of nearestLandings(shape, states, Open.kept)) {
    if (heightOf(shape, cell, landings) >= 0) continue;
    // A kept face stays bare but just where the design comes down on it, or it would get bumps.
    const faces = neighboursOf(shape, cell).filter((next) => states[next] === 0);
    const near = landings.filter(
      ({ centre }) => Math.hypot(...positionOf(shape, cell).map((c, k) => c - centre[k])) < RUN_OUT,
    );
    const isLandedOn = (next: number): boolean =>
      near.some((each) => along(shape, stepBetween(shape, cell, next), each, cell) <= -1);
    if (faces.length === 0 || faces.some(isLandedOn)) design[cell] = 1;
  }
}
