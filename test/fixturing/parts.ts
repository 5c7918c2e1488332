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

/** A cantilever whose outer half is rigid, so that only the inner half bends. */
export function rigidEnd(dimension) {
  const { problem } = offsetLoad(dimension);
  const [cut, width] = [inPlane(dimension), dimension === 2 ? 1 : 4];
  const load = {
    ...problem.loads[0],
    region: box(cut([40, 0, 0]), cut([80, 8, width])),
    at: cut([80, 4, 2]),
    rigid: true,
  };
  const bending = (4 * (80 ** 3 - 40 ** 3)) / (E * width * 8 ** 3);
  return {
    problem: { ...problem, loads: [load] },
    compliance: bending + (1.2 * 40) / (G * width * 8),
  };
}

/** A cantilever whose end settles. Its compliance is minus the reaction's work. */
export function settledSupport(dimension) {
  const { problem } = offsetLoad(dimension);
  const width = dimension === 2 ? 1 : 4;
  const flexibility = (4 * 80 ** 3) / (E * width * 8 ** 3) + (1.2 * 80) / (G * width * 8);
  const end = {
    region: problem.loads[0].region,
    fix: ['y'],
    displacement: inPlane(dimension)([0, -0.5, 0]),
  };
  return {
    problem: { ...problem, supports: [...problem.supports, end], loads: undefined },
    compliance: -(0.5 ** 2) / flexibility,
    reaction: -0.5 / flexibility,
  };
}

/** A slanted plate or a round pin, 60 above the air at its root, which its tip cools too. */
export function fin(dimension, isNamed = false) {
  const [length, radius, conductivity, coefficient] = [40, 4, 200, 1];
  const way = dimension === 2 ? [0.8, 0.6] : [1, 0, 0];
  const rod = (from, to, radius) => ({
    cylinder: { from: way.map((part) => from * part), to: way.map((part) => to * part), radius },
  });
  const problem = {
    physics: 'heat',
    domain: rod(0, length, radius),
    resolution: dimension === 2 ? 80 : 70,
    material: { conductivity },
    sinks: [{ region: { surface: rod(-3, 0, 2 * radius) }, temperature: 85 }],
    convection: [
      { region: isNamed ? rod(-5, 2 * length, 2 * radius) : undefined, coefficient, ambient: 25 },
    ],
    volumeFraction: 0.5,
  };
  const [area, perimeter] =
    dimension === 2 ? [2 * radius, 2] : [Math.PI * radius ** 2, 2 * Math.PI * radius];
  const m = Math.sqrt((coefficient * perimeter) / (conductivity * area));
  const flow = 60 * conductivity * area * m * Math.tanh(m * (length + area / perimeter));
  return { problem, compliance: -60 * flow, flow };
}

export const PARTS = {
  pinnedBeam,
  slantedBlock,
  barOnSpring,
  offsetLoad,
  carriedMass,
  rigidEnd,
  settledSupport,
};

/** The same part with each support fixed along all the axes. */
export function clamped(problem, dimension) {
  const supports = problem.supports.map(({ region }) => ({ region, fix: allAxes(dimension) }));
  const moved = problem.supports.find(({ displacement }) => displacement);
  const loads = problem.loads?.map((load) => ({ ...load, rigid: undefined }));
  if (!moved) return { ...problem, supports, loads };
  // A force takes the place of a move.
  return {
    ...problem,
    supports: supports.slice(0, 1),
    loads: [{ region: moved.region, force: moved.displacement }],
  };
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

/** The same link, with a case that moves its pin against a clamp. */
export function movedLink(dimension) {
  const link = smallLink(dimension);
  const [pin, { region }] = link.supports;
  const moved = { ...pin, displacement: inPlane(dimension)([0.01, -0.004, 0]), case: 'settled' };
  return { ...link, supports: [moved, { region, fix: allAxes(dimension) }] };
}

/** A small block with every kind of heating and cooling. */
export function cooledBlock(dimension) {
  const face = (min, max) => box(min.slice(0, dimension), max.slice(0, dimension));
  return {
    physics: 'heat',
    domain: face([0, 0, 0], [16, 8, 4]),
    resolution: 16,
    filterRadius: 2,
    volumeFraction: 0.5,
    material: { conductivity: 10, voidConductivity: 0.1 },
    sinks: [{ region: face([16, 0, 0], [16, 4, 4]), temperature: 22 }],
    sources: [{ region: face([0, 0, 0], [0, 8, 4]), power: 200 }],
    convection: [
      { coefficient: 0.1, ambient: 20 },
      { region: face([4, 8, 0], [12, 8, 4]), coefficient: 0.3, ambient: 10 },
    ],
  };
}

/** A lug with a stiff pin in its bore. */
export function stiffPin(dimension) {
  const cut = inPlane(dimension);
  const { keepVoid, supports, ...link } = smallLink(dimension);
  return {
    ...link,
    keepVoid,
    supports: [{ region: box(cut([16, 0, 0]), cut([16, 8, 3])), fix: allAxes(dimension) }],
    loads: [{ region: supports[0].region, bearing: cut([-2, 1, 0]), rigid: true }],
  };
}
