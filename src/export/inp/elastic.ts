import { dimensionOf } from '../../grid/grid.ts';
import type { ElasticityModel, LoadCase, MechanismModel, NodalVector } from '../../grid/model.ts';
import type { TextFile } from '../text-file.ts';
import { comment, real } from './fields.ts';
import { DeckMesh } from './mesh.ts';
import { addBucklingStep, addFrequencyStep, addMasses } from './modes.ts';
import { addRigidRegions } from './rigid.ts';
import { addGroundSprings } from './springs.ts';

type ElasticModel = ElasticityModel | MechanismModel;

/** In units that are consistent with the problem's force and length, and the second. */
function densityOf(model: ElasticModel): string[] {
  if (model.physics !== 'elasticity' || !model.density) return [];
  return ['*DENSITY', real(model.density * (model.massUnit ?? 1))];
}

function materialOf(model: ElasticModel): string[] {
  const { grid, thickness = 1, youngsModulus: e, poissonRatio: nu } = model;
  const section = '*SOLID SECTION, ELSET=SOLID, MATERIAL=PART';
  if (dimensionOf(grid) === 3) {
    return [
      '*MATERIAL, NAME=PART',
      '*ELASTIC',
      `${real(e)}, ${real(nu)}`,
      ...densityOf(model),
      section,
    ];
  }
  const g = real(e / (2 * (1 + nu)));
  return [
    '** Isotropic in the plane. CalculiX makes bricks of plane elements, and those are in plane',
    "** stress at any cell size only with Poisson's ratios of zero across the thickness.",
    '*MATERIAL, NAME=PART',
    '*ELASTIC, TYPE=ENGINEERING CONSTANTS',
    [...[e, e, e, nu, 0, 0].map(real), g, g].join(','),
    g,
    ...densityOf(model),
    '*ORIENTATION, NAME=AXES',
    '1., 0., 0., 0., 1., 0.',
    `${section}, ORIENTATION=AXES`,
    real(thickness),
  ];
}

/** Springs to ground, in a set for each direction and stiffness. */
function addSprings(file: TextFile, mesh: DeckMesh, springs: NodalVector): void {
  const sets = new Map<string, number[][]>();
  for (const [node, axis, stiffness] of mesh.entriesOf(springs)) {
    const properties = `${axis + 1}\n${real(stiffness)}`;
    const members = sets.get(properties) ?? [];
    members.push([node]);
    sets.set(properties, members);
  }
  [...sets].forEach(([properties, members], i) => {
    mesh.addElements('SPRING1', `SPRINGS${i + 1}`, members);
    file.add(`*SPRING, ELSET=SPRINGS${i + 1}`, properties);
  });
}

/** Each element's weight goes to its corners in equal shares, as its shape functions give it. */
function addForces(file: TextFile, mesh: DeckMesh, { grid }: ElasticModel, load: LoadCase): void {
  const dimension = dimensionOf(grid);
  const totals = new Map<number, number>();
  for (const [node, axis, force] of mesh.entriesOf(load.forces))
    totals.set(dimension * node + axis, force);
  const add = (i: number, total: number): void => {
    if (total !== 0)
      file.add(`${Math.floor(i / dimension) + 1}, ${(i % dimension) + 1}, ${real(total)}`);
  };
  const { bodyForce } = load;
  if (!bodyForce) return totals.forEach((total, i) => add(i, total));
  const share = (grid.cellSize / 2) ** dimension;
  mesh.valences.forEach((valence, node) => {
    for (let axis = 0, i = dimension * node; valence && axis < dimension; axis++, i++)
      add(i, (totals.get(i) ?? 0) + share * valence * bodyForce[axis]);
  });
}

/** The solid cells, with a static step for each load case, and then the steps for their modes. */
export function addElasticDeck(file: TextFile, model: ElasticModel, design: Uint8Array): void {
  const dimension = dimensionOf(model.grid);
  const mesh = new DeckMesh(file, model.grid, design);
  mesh.addCells(dimension === 3 ? 'C3D8' : 'CPS4', 'SOLID', design);
  file.add(...materialOf(model));
  if (model.physics === 'mechanism') addSprings(file, mesh, model.springs);
  else addMasses(file, mesh, model);
  const addMoves = addGroundSprings(file, mesh, model);
  addRigidRegions(file, mesh, model);
  mesh.addBoundary(model.fixed, [1, 2, 3].slice(0, dimension));
  const cases: readonly LoadCase[] =
    model.physics === 'mechanism' ? [{ name: 'input', forces: model.input }] : model.loadCases;
  for (const load of cases) {
    // Without OP=NEW, a step would keep the loads of the one before.
    file.add(comment('Load case', load.name), '*STEP', '*STATIC', '*CLOAD, OP=NEW');
    addForces(file, mesh, model, load);
    addMoves(load.moves);
    file.add('*NODE PRINT, NSET=NALL', 'U', '*NODE FILE', 'U, RF', '*EL FILE', 'S', '*END STEP');
  }
  // For plane elements CalculiX 2.20 gives twice the true factor, even of Euler's column.
  for (const load of dimension === 3 ? cases : []) {
    file.add(comment('Buckling in case', load.name));
    addBucklingStep(file, () => {
      addForces(file, mesh, model, load);
      addMoves(load.moves);
    });
  }
  if (densityOf(model).length > 0) addFrequencyStep(file);
}
