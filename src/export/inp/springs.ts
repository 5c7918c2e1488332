import type { ElasticityModel, MechanismModel, Moves } from '../../grid/model.ts';
import { cellStiffness, springsOf } from '../../grid/springs.ts';
import type { TextFile } from '../text-file.ts';
import { real } from './fields.ts';
import type { DeckMesh } from './mesh.ts';

/** Each spring of a support runs from its node to a fixed node of its own, one cell away. */
export function addGroundSprings(
  file: TextFile,
  mesh: DeckMesh,
  model: ElasticityModel | MechanismModel,
): void {
  const { grid, supports = [] } = model;
  const unit = cellStiffness(model, model.youngsModulus);
  supports.forEach((support, index) => {
    const springs = springsOf(grid, support.springs).filter(({ node }) => mesh.valences[node]);
    if (springs.length === 0) return;
    const name = `SUPPORT${index + 1}`;
    const ends = springs.map(({ position, vector }) =>
      vector.map((part, axis) => position[axis] + part / Math.hypot(...vector)),
    );
    const first = mesh.addNodes(name, ends);
    const sets = new Map<string, number[][]>();
    springs.forEach(({ node, vector }, i) => {
      const stiffness = real(unit * Math.hypot(...vector) ** 2);
      if (!sets.has(stiffness)) sets.set(stiffness, []);
      sets.get(stiffness)?.push([node, first + i]);
    });
    [...sets].forEach(([stiffness, members], i) => {
      mesh.addElements('SPRINGA', `${name}_${i + 1}`, members);
      file.add(`*SPRING, ELSET=${name}_${i + 1}`, '', stiffness);
    });
    file.add('*BOUNDARY', `${name}, 1, 3`);
  });
}

/** Within a step, places the far ends of the springs of each support that any case moves. */
export function addMoves(
  file: TextFile,
  mesh: DeckMesh,
  { grid, supports = [] }: ElasticityModel | MechanismModel,
  moves: Moves = [],
): void {
  supports.forEach(({ isMoved, nodes }, index) => {
    if (!isMoved || !nodes.some((node) => mesh.valences[node])) return;
    const lineOf = (k: number): string =>
      `SUPPORT${index + 1}, ${k + 1}, ${k + 1}, ${real(moves[index]?.[k] ?? 0)}`;
    file.add('*BOUNDARY', ...grid.cells.map((_, k) => lineOf(k)));
  });
}
