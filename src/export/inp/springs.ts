import type { ElasticityModel, MechanismModel, Moves } from '../../grid/model.ts';
import { cellStiffness, springsOf } from '../../grid/springs.ts';
import type { TextFile } from '../text-file.ts';
import { real } from './fields.ts';
import type { DeckMesh } from './mesh.ts';

/**
 * Each spring of a support is a SPRING1 at a node of its own, which an equation ties to the part's
 * displacement along the spring. CalculiX's SPRINGA is not linear, even in a linear step. The result
 * writes a case's moves, as the forces that they put on those nodes.
 */
export function addGroundSprings(
  file: TextFile,
  mesh: DeckMesh,
  model: ElasticityModel | MechanismModel,
): (moves?: Moves) => void {
  const { grid, supports = [] } = model;
  const unit = cellStiffness(model, model.youngsModulus);
  const all = supports.map((support, index) => {
    const given = springsOf(grid, support.springs).filter(({ node }) => mesh.valences[node]);
    if (given.length === 0) return [];
    const name = `SUPPORT${index + 1}`;
    const first = mesh.addNodes(
      name,
      given.map(({ position }) => position),
    );
    const springs = given.map(({ node, vector }, i) => {
      const size = Math.hypot(...vector);
      return {
        node,
        own: first + i,
        way: vector.map((part) => part / size),
        stiffness: unit * size ** 2,
      };
    });
    const sets = new Map<string, number[][]>();
    file.add('*EQUATION');
    for (const { node, own, way, stiffness } of springs) {
      const terms = way.flatMap((part, axis) =>
        part ? `${node + 1}, ${axis + 1}, ${real(-part)}` : [],
      );
      file.add(String(terms.length + 1), `${own + 1}, 1, 1.`, ...terms);
      if (!sets.has(real(stiffness))) sets.set(real(stiffness), []);
      sets.get(real(stiffness))?.push([own]);
    }
    [...sets].forEach(([stiffness, members], i) => {
      mesh.addElements('SPRING1', `${name}_${i + 1}`, members);
      file.add(`*SPRING, ELSET=${name}_${i + 1}`, '1', stiffness);
    });
    file.add('*BOUNDARY', `${name}, 2, 3`);
    return springs;
  });
  return (moves = []) =>
    moves.forEach((move, index) => {
      for (const { own, way, stiffness } of move ? all[index] : []) {
        const along = way.reduce((sum, part, axis) => sum + part * (move?.[axis] ?? 0), 0);
        file.add(`${own + 1}, 1, ${real(stiffness * along)}`);
      }
    });
}
