import { stridesOf, type Triple } from '../../grid/grid.ts';
import { withRoom } from '../growing.ts';
import { depthsUnder } from './distance.ts';
import { findFaces, stepsOf } from './faces.ts';
import { fair } from './fair.ts';
import { roomOf } from './room.ts';
import { isOpen, isSolid, REACH, State } from './states.ts';

/** Enough fairing to know the slopes. */
const ROUNDS = { averaging: [6, 4], fitting: 2 };

/** In cells: how far a slope is carried. */
const RUN_OUT = 4;

/** In cells. A plane that passes farther than this on the wrong side of a cell no longer holds there. */
const MISS = 0.2;

const UNCLAIMED = 0xff;

function openCellsOf(states: Uint8Array): Int32Array {
  let cells = new Int32Array(1024);
  let count = 0;
  for (let cell = 0; cell < states.length; cell++) {
    if (!isOpen(states[cell])) continue;
    cells = withRoom(cells, count + 1);
    cells[count++] = cell;
  }
  return cells.subarray(0, count);
}

/** For each open cell within `REACH`, 4 × the squared distance to the nearest decided one + its rank. */
function claimsOf(shape: Triple, states: Uint8Array, cells: Int32Array): Uint8Array {
  const claims = new Uint8Array(states.length);
  for (let cell = 0; cell < states.length; cell++) {
    claims[cell] = isOpen(states[cell]) ? UNCLAIMED : State.held - states[cell];
  }
  const nearer = new Uint8Array(cells.length);
  stridesOf(shape).forEach((stride, axis) => {
    for (let i = 0; i < cells.length; i++) {
      const place = Math.floor(cells[i] / stride) % shape[axis];
      let least = UNCLAIMED;
      for (
        let step = Math.max(-REACH, -place);
        step <= REACH && place + step < shape[axis];
        step++
      ) {
        least = Math.min(least, claims[cells[i] + step * stride] + 4 * step * step);
      }
      nearer[i] = least;
    }
    for (let i = 0; i < cells.length; i++) claims[cells[i]] = nearer[i];
  });
  return nearer;
}

/**
 * The design carried on into the open cells near it, so that its steps lie where the true geometry
 * will cut them off or cover them. Each takes the state of the nearest decided cell, with solid winning
 * a tie. That alone would turn a slanted surface square to the true one, and leave a lip on a wall or a
 * step on a kept solid, so there it keeps its slope. It never runs out as a feather edge or a crevice.
 */
export function carried(shape: Triple, states: Uint8Array): Uint8Array {
  const steps = stepsOf(shape);
  const faces = findFaces(shape, states);
  const planes = fair(faces, roomOf(faces, states, steps), ROUNDS);
  const isLanding = (face: number): boolean => {
    const [solid, step] = [faces.cells[face], steps[faces.directions[face]]];
    return steps.some(
      (side) => isOpen(states[solid + side]) || isOpen(states[solid + step + side]),
    );
  };
  const depths = depthsUnder(shape, faces, planes, RUN_OUT, isLanding);
  const isSlopeTrue = (cell: number): boolean =>
    steps.every((step) => {
      const state = states[cell + step];
      return isOpen(state) || !((isSolid(state) ? -1 : 1) * depths[cell + step] > MISS);
    });

  const all = states.slice();
  for (const kind of [State.kept, State.outside]) {
    if (!all.includes(kind)) continue;
    const cells = openCellsOf(all);
    const claims = claimsOf(shape, all, cells);
    cells.forEach((cell, i) => {
      if (all[cell] !== kind) return;
      if (claims[i] === UNCLAIMED) {
        if (kind === State.kept) all[cell] = State.empty;
        return;
      }
      const nearest = State.held - (claims[i] & 3);
      const turns =
        kind === State.kept
          ? nearest === State.empty && depths[cell] > 0
          : nearest === State.solid && depths[cell] < 0;
      all[cell] = turns && isSlopeTrue(cell) ? State.solid - nearest : nearest;
    });
  }
  return all;
}
