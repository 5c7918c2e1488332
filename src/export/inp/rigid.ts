import { nodeShape, positionOf } from '../../grid/grid.ts';
import type { DesignSpace } from '../../grid/model.ts';
import type { TextFile } from '../text-file.ts';
import { real } from './fields.ts';
import type { DeckMesh } from './mesh.ts';

/**
 * u = t + ω × r at each node of a rigid region, where two further nodes hold t and ω. These are
 * equations, because CalculiX allows no plane element in a *RIGID BODY. A node follows one region only.
 */
export function addRigidRegions(
  file: TextFile,
  mesh: DeckMesh,
  { grid, rigid = [] }: DesignSpace,
): void {
  const dimension = grid.cells.length;
  const bodies: Set<number>[] = [];
  for (const { nodes } of rigid) {
    const body = new Set(nodes.filter((node) => mesh.valences[node]));
    for (const other of bodies.filter((each) => [...each].some((node) => body.has(node)))) {
      for (const node of other) body.add(node);
      other.clear();
    }
    bodies.push(body);
  }
  bodies
    .filter(({ size }) => size > 0)
    .forEach((body, index) => {
      const [origin] = Array.from(body, (node) => positionOf(nodeShape(grid), node));
      const shift = mesh.addNodes(`RIGID${index + 1}`, [origin, origin]) + 1;
      file.add('*EQUATION');
      for (const node of body) {
        const arm = positionOf(nodeShape(grid), node).map(
          (at, k) => grid.cellSize * (at - origin[k]),
        );
        for (let i = 0; i < dimension; i++) {
          const [j, k] = [(i + 1) % 3, (i + 2) % 3];
          const terms = [
            [node + 1, i, 1],
            [shift, i, -1],
            [shift + 1, j, -arm[k]],
            [shift + 1, k, arm[j]],
          ].filter(([, , factor]) => factor !== 0);
          file.add(
            String(terms.length),
            ...terms.map(([number, axis, factor]) => `${number}, ${axis + 1}, ${real(factor)}`),
          );
        }
      }
    });
}
