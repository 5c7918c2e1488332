import type { RunRecord } from '../../record.ts';
import type { Markup } from './html.ts';
import { list, section } from './layout.ts';
import { physicsOf, type Subject } from './subject.ts';
import { given } from './words.ts';

function stresses({ shape, cases }: RunRecord): string[] {
  if (shape) {
    return [
      'The peak stress is the highest mean over the surface within one cell of a point. At a sharp inner corner the stress at the point itself has no finite value, so round such a corner if fatigue matters.',
      'Supports are rigid unless they have a stiffness. They both push and pull, so a pin has no clearance. Places within two cells of one, or of a load on a point or an edge, are left out of the peak and listed apart. Check bolts and their seats separately.',
    ];
  }
  return [
    'Supports are rigid unless they have a stiffness. They both push and pull, so a pin has no clearance. Cells that one holds fully show no stress, so check bolts and their seats separately.',
    'Stress is each cell’s mean, taken at its centre, with no smoothing between cells. At a surface or a notch the true stress can be higher.',
    cases
      ? 'Cells near a load or support on a point or an edge are left out of the peak, since stress there grows without bound as cells shrink.'
      : 'The peak is of all cells. Near a load or support on a point or an edge it grows without bound as cells shrink.',
  ];
}

function elastic(subject: Subject): (string | false)[] {
  const { record } = subject.result;
  const { grid, cases, shape, units } = record;
  const thickness = subject.loaded?.model.thickness;
  return [
    'The material is linear elastic and isotropic, and strains and displacements are small. A printed part is often weaker across its layers.',
    shape
      ? 'Loads are static. Fatigue, creep and contact are not analysed. Buckling is linear, and the frequencies are those of the unloaded part without damping.'
      : 'Loads are static. Buckling, fatigue, creep, vibration and contact are not analysed, and slender members under compression may buckle first.',
    !!shape &&
      grid.cells.length === 2 &&
      (thickness
        ? 'Out of its plane the part bends as a plate, which every support holds in that direction too.'
        : 'Without a stated thickness, buckling and vibration are analysed only within the plane. A thin plate buckles out of it far sooner.'),
    grid.cells.length === 2 &&
      (thickness
        ? `The part is in plane stress, and ${given(thickness, units?.length)} thick.`
        : 'The part is in plane stress and of unit thickness, so forces and masses are per unit of thickness.'),
    ...stresses(record),
    !!cases?.some(({ safetyFactor }) => safetyFactor) &&
      'The safety factor is the yield strength over the peak stress. Check the strength against your own stock.',
    physicsOf(subject) === 'mechanism' &&
      'The ports act against linear springs. Hinges that turn far need a nonlinear analysis.',
  ];
}

const HEAT = [
  'Conduction is steady, linear and isotropic. Convection has the coefficient that is given, however narrow the gap between two fins. There is no radiation.',
  'Sinks are held at their temperatures, and a face without a sink or convection is insulated. The void conducts too, with its own conductivity.',
];

const SOURCE_CONTROL = [
  'The state solves Poisson’s equation, with a source of 1 in the design and 0 outside it, and is zero on the domain’s boundary.',
];

export function assumptionsSection(subject: Subject): Markup {
  const physics = physicsOf(subject);
  const own =
    physics === 'heat' ? HEAT : physics === 'source-control' ? SOURCE_CONTROL : elastic(subject);
  return section(
    'Assumptions',
    list([
      subject.result.record.shape
        ? 'Every figure of the part, mass too, is of the exported shape.'
        : 'Every figure, mass too, is of the voxel design on its grid, and not of the exported shape, which was not analysed. A finer grid gives somewhat different figures.',
      ...own,
    ]),
  );
}
