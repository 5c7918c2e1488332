import type { Triple } from '../../../grid/grid.ts';
import type { CpuArray } from '../memory.ts';
import { indexOf } from './grid.ts';

type Lists = Record<'nodeList' | 'cellRanks', CpuArray> & Record<'nodes' | 'cells', Triple>;

/** Visits each active node with each active cell around it, and the corner that it is of that. */
export function forEachCellAround(
  count: number,
  { nodeList: { u32: list }, cellRanks: { u32: ranks }, nodes, cells }: Lists,
  dimension: number,
  visit: (node: number, cell: number, corner: number) => void,
): void {
  for (let node = 0; node < count; node++) {
    const row = Math.floor(list[node] / nodes[0]);
    const [i, j, k] = [list[node] % nodes[0], row % nodes[1], Math.floor(row / nodes[1])];
    for (let corner = 0; corner < 1 << dimension; corner++) {
      const x = i - (corner & 1);
      const y = j - ((corner >> 1) & 1);
      const z = k - (corner >> 2);
      if (x < 0 || y < 0 || z < 0 || x >= cells[0] || y >= cells[1] || z >= cells[2]) continue;
      const cell = indexOf(cells, x, y, z);
      if (ranks[cell + 1] > ranks[cell]) visit(node, ranks[cell], corner);
    }
  }
}
