import type { ElasticityModel } from '../../grid/model.ts';
import type { TextFile } from '../text-file.ts';
import { real } from './fields.ts';
import { CORNERS, type DeckMesh } from './mesh.ts';

/** Outputs carry over from the static steps. The modes go to design.frd, and only values to design.dat. */
const OUTPUT = ['*NODE PRINT, NSET=NALL, FREQUENCY=0', '*NODE FILE', 'U', '*EL FILE', '*END STEP'];

/**
 * Each carried mass is one soft cube, all of whose corners equations tie to the motion of the mass's
 * centre. CalculiX fails on a MASS element whose node is in an equation.
 */
export function addMasses(file: TextFile, mesh: DeckMesh, model: ElasticityModel): void {
  const { masses = [], massUnit = 1, youngsModulus, grid } = model;
  const equate = (terms: readonly (readonly number[])[]): void => {
    file.add(String(terms.length));
    for (const [node, axis, weight] of terms) file.add(`${node + 1}, ${axis + 1}, ${real(weight)}`);
  };
  masses.forEach(({ mass, motions }, index) => {
    const name = `MASS${index + 1}`;
    const first = mesh.addNodes(
      name,
      CORNERS.map((corner) => corner.map((at) => at - 2)),
    );
    const nodes = CORNERS.map((_, corner) => first + corner);
    mesh.addElements('C3D8', name, [nodes]);
    file.add(`*MATERIAL, NAME=${name}`, '*ELASTIC', `${real(1e-6 * youngsModulus)}, 0.`);
    file.add('*DENSITY', real((mass * massUnit) / grid.cellSize ** 3));
    file.add(`*SOLID SECTION, ELSET=${name}, MATERIAL=${name}`, '*EQUATION');
    motions.forEach((motion, axis) => {
      equate([[first, axis, -1], ...mesh.entriesOf(motion)]);
      for (const node of nodes.slice(1))
        equate([
          [node, axis, -1],
          [first, axis, 1],
        ]);
    });
    if (motions.length === 2) file.add('*BOUNDARY', `${name}, 3, 3`);
  });
}

/** `addLoads` writes the case's nodal forces. */
export function addBucklingStep(file: TextFile, addLoads: () => void): void {
  file.add('*STEP', '*BUCKLE', '3', '*CLOAD, OP=NEW');
  addLoads();
  file.add(...OUTPUT);
}

export function addFrequencyStep(file: TextFile): void {
  file.add('*STEP', '*FREQUENCY', '3', ...OUTPUT);
}
