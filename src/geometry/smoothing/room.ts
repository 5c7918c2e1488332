import { type Faces, SIDES } from './faces.ts';
import { isSolid, State } from './states.ts';

/** For each face, how far outward along its own axis the surface may lie from it, in cells. */
export interface Room {
  readonly low: Float32Array;
  readonly high: Float32Array;
}

/** In cells: how near the surface may come to a cell's centre, and to one in a thin member or gap. */
export const [LEAST_DEPTH, THIN_DEPTH] = [0.02, 0.3];

/** The same in a rod of one cell, and where cells meet only at an edge. It makes either 0.9 cells wide. */
const NECK_DEPTH = 0.65;

/** A plane region is taken as meant if some face has this many more on every side. */
const FLAT_RADIUS = 3;

/** This many faces next to a step of one cell are a tread of a gentle slope, not a flat. */
const TREAD_LENGTH = 12;

/** Spreads marks over the faces that lie in one plane with them, but not onto `barred` ones. */
function spread(
  { directions, links }: Faces,
  marks: Uint8Array,
  steps: number,
  barred?: Uint8Array,
): void {
  let front: number[] = [];
  for (let face = 0; face < marks.length; face++) if (marks[face]) front.push(face);
  for (let step = 0; step < steps && front.length > 0; step++) {
    const reached: number[] = [];
    for (const face of front) {
      for (let link = 4 * face; link < 4 * face + 4; link++) {
        const other = links[link];
        if (directions[other] !== directions[face] || marks[other] || barred?.[other]) continue;
        marks[other] = 1;
        reached.push(other);
      }
    }
    front = reached;
  }
}

/** 1 for each face that must stay in its plane. */
function findFlats(faces: Faces): Uint8Array {
  const { directions, links } = faces;
  const [rims, treads] = [new Uint8Array(directions.length), new Uint8Array(directions.length)];
  for (let link = 0; link < links.length; link++) {
    const face = link >> 2;
    const other = links[link];
    if (directions[other] === directions[face]) continue;
    rims[face] = 1;
    for (let onward = 4 * other; onward < 4 * other + 4; onward++) {
      const beyond = links[onward];
      if (beyond !== face && directions[beyond] === directions[face]) treads[face] = 1;
    }
  }
  spread(faces, rims, FLAT_RADIUS - 1);
  spread(faces, treads, TREAD_LENGTH - 1);
  const flats = rims.map((isNearRim, face) => Number(!isNearRim && !treads[face]));
  spread(faces, flats, Infinity, treads);
  return flats;
}

/** `steps` lead to the next cell in each direction. */
export function roomOf(faces: Faces, states: Uint8Array, steps: readonly number[]): Room {
  const { cells, directions } = faces;
  const [low, high] = [new Float32Array(cells.length), new Float32Array(cells.length)];
  const flats = findFlats(faces);
  for (let face = 0; face < cells.length; face++) {
    const cell = cells[face];
    const step = steps[directions[face]];
    let isNeck = false;
    for (let side = 0; side < 4; side++) {
      const beside = cell + steps[SIDES[directions[face]][side]];
      isNeck ||= states[beside] === State.empty && isSolid(states[beside + step]);
    }
    let thinAxes = 0;
    for (let way = 0; way < 6; way += 2) {
      if (
        states[cell + steps[way]] === State.empty &&
        states[cell + steps[way + 1]] === State.empty
      )
        thinAxes++;
    }
    isNeck ||= thinAxes > 1 && states[cell - step] === State.empty;
    if (flats[face] && !isNeck) continue;
    if (isNeck) low[face] = NECK_DEPTH - 0.5;
    else if (states[cell] !== State.held)
      low[face] = (states[cell - step] === State.empty ? THIN_DEPTH : LEAST_DEPTH) - 0.5;
    high[face] = 0.5 - (isSolid(states[cell + 2 * step]) ? THIN_DEPTH : LEAST_DEPTH);
  }
  return { low, high };
}
