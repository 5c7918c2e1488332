import { Triangle, Vector3 } from 'three';
import { HewnError } from '../errors.ts';
import type { Surface } from '../geometry/loops.ts';
import type { Grid } from '../grid/grid.ts';

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** Within this many cells of zero, float32 rounds a coordinate by less than 1/128 of a cell. */
const FARTHEST_CELLS = 2 ** 17;

/** Refuses a grid whose surface float32 cannot hold. Worth asking before a long run. */
export function checkStlPrecision({ origin, cellSize, cells }: Grid): void {
  const ends = origin.flatMap((low, axis) => [low, low + cells[axis] * cellSize]);
  const farthest = Math.max(...ends.map(Math.abs));
  if (farthest <= FARTHEST_CELLS * cellSize) return;
  throw new HewnError(
    'input',
    `The domain reaches ${farthest} from the origin, too far for the 32-bit coordinates of an ` +
      `STL to resolve cells of size ${cellSize}. Move it nearer to the origin.`,
  );
}

/** A binary STL. */
export function toStl(grid: Grid, { positions, triangles }: Surface): Uint8Array {
  checkStlPrecision(grid);
  const count = triangles.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + 4 + TRIANGLE_BYTES * count);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('Hewn design'));
  view.setUint32(HEADER_BYTES, count, true);

  // Checkers compare each normal with the corners as stored, so it comes from the rounded ones.
  const rounded = new Float32Array(positions);
  const [normal, a, b, c] = Array.from({ length: 4 }, () => new Vector3());
  const record = [normal, a, b, c];
  for (let triangle = 0; triangle < count; triangle++) {
    a.fromArray(rounded, 3 * triangles[3 * triangle]);
    b.fromArray(rounded, 3 * triangles[3 * triangle + 1]);
    c.fromArray(rounded, 3 * triangles[3 * triangle + 2]);
    Triangle.getNormal(a, b, c, normal);
    let at = HEADER_BYTES + 4 + TRIANGLE_BYTES * triangle;
    for (const { x, y, z } of record) {
      view.setFloat32(at, x, true);
      view.setFloat32(at + 4, y, true);
      view.setFloat32(at + 8, z, true);
      at += 12;
    }
  }
  return bytes;
}
