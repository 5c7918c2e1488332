import type { Triple } from '../../../grid/grid.ts';
import type { Kernels } from '../kernel.ts';
import { forEachPoint, indexOf } from './grid.ts';

/** How far each corner's node is from the first. */
function cornerSteps(nodes: Triple, dimension: number): number[] {
  return Array.from({ length: 2 ** dimension }, (_, c) =>
    indexOf(nodes, c & 1, (c >> 1) & 1, c >> 2),
  );
}

/** A node's shape function along one axis, at the centre of a finest cell. */
function hat(cell: number, node: number, span: number): number {
  return 1 - Math.abs((cell + 0.5) / span - node);
}

export const source: Kernels<'source'> = {
  'source/load'(threads, { nodeList, source, result, scale, span, nodes, cells }, { dimension }) {
    const low = (at: number): number => Math.max(at - 1, 0) * span;
    const end = (at: number, axis: number): number => Math.min((at + 1) * span, cells[axis]);
    for (let node = 0; node < threads; node++) {
      const row = Math.floor(nodeList.u32[node] / nodes[0]);
      const [i, j, k] = [nodeList.u32[node] % nodes[0], row % nodes[1], Math.floor(row / nodes[1])];
      let sum = 0;
      for (let z = low(k); z < end(k, 2); z++) {
        for (let y = low(j); y < end(j, 1); y++) {
          const weight = hat(y, j, span) * (dimension === 3 ? hat(z, k, span) : 1);
          for (let x = low(i); x < end(i, 0); x++) {
            sum += weight * hat(x, i, span) * source.f32[indexOf(cells, x, y, z)];
          }
        }
      }
      result.f32[node] = scale * sum;
    }
  },

  'source/mass'(threads, args, { dimension }) {
    const { coverage, field, goal, product, squares, scale, share, nodes, cells } = args;
    const steps = cornerSteps(nodes, dimension);
    // By the axes along which two corners differ.
    const masses = steps.map(
      (_, c) => scale / 3 ** dimension / 2 ** ((c & 1) + ((c >> 1) & 1) + (c >> 2)),
    );
    const errorAt = (node: number): number => field.f32[node] - share * goal.f32[node];
    const errors = new Float64Array(steps.length);
    product.f32.fill(0, 0, threads);
    forEachPoint(cells, (cell, x, y, z) => {
      const first = indexOf(nodes, x, y, z);
      for (let c = 0; c < steps.length; c++) errors[c] = errorAt(first + steps[c]);
      for (let own = 0; own < steps.length; own++) {
        let sum = 0;
        for (let other = 0; other < steps.length; other++)
          sum += masses[own ^ other] * errors[other];
        product.f32[first + steps[own]] += coverage.f32[cell] * sum;
      }
    });
    for (let node = 0; node < threads; node++)
      squares.f32[node] = errorAt(node) * product.f32[node];
  },

  'source/sample'(_, { field, result, offset, span, nodes, cells }, { dimension }) {
    const steps = cornerSteps(nodes, dimension);
    forEachPoint(cells, (cell, x, y, z) => {
      const [i, j, k] = [Math.floor(x / span), Math.floor(y / span), Math.floor(z / span)];
      let sum = offset;
      for (let c = 0; c < steps.length; c++) {
        const flat = hat(x, i + (c & 1), span) * hat(y, j + ((c >> 1) & 1), span);
        const weight = dimension === 3 ? flat * hat(z, k + (c >> 2), span) : flat;
        sum += weight * field.f32[indexOf(nodes, i, j, k) + steps[c]];
      }
      result.f32[cell] = sum;
    });
  },
};
