// Parts on each kind of support and load, with their compliances in closed form.
import { BoxGeometry, Euler, Quaternion, Vector3 } from 'three';
import { box, serving, trianglesOf } from '../problem/fixtures.ts';

const [E, NU] = [1000, 0.3];
const G = E / (2 * (1 + NU));
const common = {
  physics: 'elasticity',
  material: { youngsModulus: E, poissonRatio: NU },
  volumeFraction: 0.5,
};
const inPlane = (dimension) => (vector) => vector.slice(0, dimension);
const allAxes = (dimension) => ['x', 'y', 'z'].slice(0, dimension);

export const disc = (x, y, radius, dimension) =>
  dimension === 2
    ? { sphere: { center: [x, y], radius } }
    : { cylinder: { from: [x, y, -50], to: [x, y, 50], radius } };

/** Simply supported and loaded at mid-span, by Timoshenko. */
export function pinnedBeam(dimension, fix = ['radial', 'axial']) {
  const [length, span, depth, width] = [264, 240, 24, dimension === 2 ? 1 : 6];
  const cut = inPlane(dimension);
  const bores = [12, 252].map((x) => disc(x, 12, 5, dimension));
  const problem = {
    ...common,
    domain: box(cut([0, 0, 0]), cut([length, depth, width])),
    resolution: dimension === 2 ? 176 : 132,
    keepVoid: bores,
    supports: bores.map((bore) => ({ region: { surface: bore }, fix })),
    loads: [{ region: box(cut([132, 0, 0]), cut([132, depth, width])), force: cut([0, -1, 0]) }],
  };
  const bending = span ** 3 / (4 * E * width * depth ** 3);
  return { problem, compliance: bending + (1.2 * span) / (4 * G * width * depth) };
}

/** A block at a slant, which slides on one face along each of its own axes and is pressed evenly. */
export function slantedBlock(dimension) {
  const size = [30, 20, 16];
  const cut = inPlane(dimension);
  const turn = new Quaternion().setFromEuler(
    new Euler(...(dimension === 2 ? [0, 0] : [0.3, 0.2]), 0.5),
  );
  const place = (axis, at) =>
    cut(new Vector3().setComponent(axis, at).applyQuaternion(turn).toArray());
  const plate = (axis, side) => {
    const [from, to] = [0, 5].map((gap) => place(axis, side * (size[axis] / 2 + gap)));
    return { surface: { cylinder: { from, to, radius: 19 } } };
  };
  const problem = {
    ...common,
    domain:
      dimension === 2
        ? { cylinder: { from: place(0, -15), to: place(0, 15), radius: 10 } }
        : { mesh: 'block.stl' },
    resolution: dimension === 2 ? 60 : 22,
    supports: cut([0, 1, 2]).map((axis) => ({ region: plate(axis, -1), fix: ['normal'] })),
    loads: [{ region: plate(0, 1), force: place(0, -1) }],
  };
  const readFile = serving(trianglesOf(new BoxGeometry(...size).applyQuaternion(turn)));
  return {
    problem,
    readFile,
    compliance: size[0] / (E * size[1] * (dimension === 2 ? 1 : size[2])),
  };
}

export function barOnSpring(dimension) {
  const cut = inPlane(dimension);
  const area = dimension === 2 ? 8 : 64;
  const problem = {
    ...common,
    domain: box(cut([0, 0, 0]), cut([40, 8, 8])),
    resolution: 20,
    supports: [{ region: box(cut([0, 0, 0]), cut([0, 8, 8])), stiffness: cut([300, 20, 20]) }],
    loads: [{ region: box(cut([40, 0, 0]), cut([40, 8, 8])), force: cut([1, 0, 0]) }],
  };
  return { problem, compliance: 1 / 300 + 40 / (E * area) };
}

/** A cantilever with a load that acts on the end of a rigid arm. */
export function offsetLoad(dimension) {
  const [length, arm, depth, width] = [80, 30, 8, dimension === 2 ? 1 : 4];
  const cut = inPlane(dimension);
  const section = (x) => box(cut([x, 0, 0]), cut([x, depth, width]));
  const problem = {
    ...common,
    domain: box(cut([0, 0, 0]), cut([length, depth, width])),
    resolution: 60,
    supports: [{ region: section(0), fix: allAxes(dimension) }],
    loads: [{ region: section(length), force: cut([0, -1, 0]), at: cut([length + arm, 4, 2]) }],
  };
  const bending = (4 * ((length + arm) ** 3 - arm ** 3)) / (E * width * depth ** 3);
  return { problem, compliance: bending + (1.2 * length) / (G * width * depth) };
}

/** The same load, as the weight of a mass on a beam that has next to none. */
export function carriedMass(dimension) {
  const { problem, compliance } = offsetLoad(dimension);
  const [{ region, at, force }] = problem.loads;
  const material = { ...problem.material, density: 1e-9 };
  const masses = [{ region, at, mass: 0.25 }];
  const loads = [{ acceleration: force.map((part) => 4 * part) }];
  return { problem: { ...problem, material, masses, loads }, compliance };
}

export const PARTS = { pinnedBeam, slantedBlock, barOnSpring, offsetLoad, carriedMass };

/** The same part with each support fixed along all the axes. */
export function clamped(problem, dimension) {
  const supports = problem.supports.map(({ region }) => ({ region, fix: allAxes(dimension) }));
  return { ...problem, supports };
}

/** A small part on a pin and a spring, for checks that compare every cell or node. */
export function smallLink(dimension) {
  const cut = inPlane(dimension);
  const bore = disc(4, 4, 2.2, dimension);
  return {
    ...common,
    domain: box(cut([0, 0, 0]), cut([16, 8, 3])),
    resolution: 16,
    filterRadius: 2,
    volumeFraction: 0.7,
    keepVoid: bore,
    supports: [
      { region: bore, fix: ['radial', 'axial'] },
      { region: box(cut([16, 0, 0]), cut([16, 2, 3])), stiffness: cut([0, 200, 50]) },
    ],
    loads: [
      {
        region: box(cut([9, 8, 0]), cut([11, 8, 3])),
        force: cut([1, -2, 0.2]),
        at: cut([10, 12, 1]),
      },
    ],
  };
}
