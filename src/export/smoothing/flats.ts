import type { Triple } from '../../grid/grid.ts';
import { type Faces, Fold } from './faces.ts';

/** A plane region is taken as meant if some face has this many more on every side. */
export const FLAT_RADIUS = 3;

/** This many faces next to a step of one cell are a tread of a gentle slope, not a flat. */
export const TREAD_LENGTH = 8;

export const Flat = { none: 0, inner: 1, border: 2 } as const;

/** One of `Flat` for each face: whether it must stay in its plane. */
export function findFlats(shape: Triple, faces: Faces): Uint8Array {
  const { cells, directions, twins, folds } = faces;
  const rims = new Uint8Array(directions.length);
  const treads = new Uint8Array(directions.length);
  for (let side = 0; side < folds.length; side++) {
    if (folds[side] === Fold.flat) continue;
    rims[side >> 2] = 1;
    const foldBeyond = folds[twins[side] ^ 2];
    const foldsBack = (foldBeyond === Fold.concave) !== (folds[side] === Fold.concave);
    if (foldBeyond !== Fold.flat && foldsBack) treads[side >> 2] = 1;
  }
  growInPlane(faces, rims, FLAT_RADIUS - 1);
  growInPlane(faces, treads, TREAD_LENGTH - 1);
  const flats = rims.map((isNearRim, face) => (isNearRim || treads[face] ? Flat.none : Flat.inner));
  growInPlane(faces, flats, Infinity, treads);

  directions.forEach((direction, face) => {
    const axis = direction >> 1;
    if (cells[3 * face + axis] === (direction & 1 ? shape[axis] - 1 : 0)) flats[face] = Flat.border;
  });
  return flats;
}

function growInPlane(
  { twins, folds }: Faces,
  marks: Uint8Array,
  steps: number,
  barred?: Uint8Array,
): void {
  let front: number[] = [];
  marks.forEach((mark, face) => mark && front.push(face));
  for (let step = 0; step < steps && front.length > 0; step++) {
    const reached: number[] = [];
    for (const face of front) {
      for (let side = 4 * face; side < 4 * face + 4; side++) {
        const neighbour = twins[side] >> 2;
        if (folds[side] !== Fold.flat || marks[neighbour] || barred?.[neighbour]) continue;
        marks[neighbour] = marks[face];
        reached.push(neighbour);
      }
    }
    front = reached;
  }
}
