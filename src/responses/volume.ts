import { measure } from '../geometry/measure.ts';
import type { Constraint } from './response.ts';

/** log(volume / most). In 2D both are areas. */
export function volume(most: number, thickness = 1): Constraint {
  return {
    margin: 0,
    tolerance: 0.002,
    read(state) {
      const { boundary, mesh } = state;
      const own = measure(boundary).volume;
      const each = mesh.lattice.cellSize ** mesh.dimension / own;
      const density = (): Promise<Float32Array> =>
        Promise.resolve(new Float32Array(state.surface.count).fill(each));
      return Promise.resolve({ value: Math.log(own / most), density });
    },
    verified: ({ shape }) => Math.log(shape.volume / thickness / most),
  };
}
