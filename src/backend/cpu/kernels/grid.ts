import type { Triple } from '../../../grid/grid.ts';

export function indexOf(shape: Triple, x: number, y: number, z: number): number {
  return x + shape[0] * (y + shape[1] * z);
}

/** Visits every point of a shape, in the order of its dense array. */
export function forEachPoint(
  [width, height, depth]: Triple,
  visit: (index: number, x: number, y: number, z: number) => void,
): void {
  for (let z = 0, index = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) visit(index++, x, y, z);
  }
}
