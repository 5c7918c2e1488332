// Each reference is a problem, what is known of its answer, and the options that `analysed` needs.
import { asciiStl, box, cuboid } from '../problem/fixtures.ts';
import {
  AXES,
  bar,
  beamCompliance,
  rectangle,
  shapeFile,
  E,
  face,
  flatObj,
  LAME,
  round,
  thickCylinder,
} from './parts.ts';

/** Howland's factor for a hole of 2/15 of the width is 3.06. Kirsch's 1 + 2·cos 2θ gives its mean over ±1/4. */
function plateWithHole() {
  const size = [240, 120];
  const problem = bar(size, [12_000, 0], {
    resolution: 120,
    material: { youngsModulus: 69_000, poissonRatio: 0.33 },
    keepVoid: { sphere: { center: [120, 60], radius: 8 } },
    supports: [
      { region: face(size, 0, 0), fix: ['x'] },
      { region: box([0, 0]), fix: ['y'] },
    ],
  });
  return [problem, { stress: (306 * (1 + 4 * Math.sin(0.5))) / 3 }];
}

/** The twist is TL/GJ, and the shear at the surface Tr/J. */
function shaft() {
  const [torque, length, polar] = [3, 3, Math.PI / 2];
  const problem = {
    physics: 'elasticity',
    domain: round(1, length),
    resolution: 12,
    material: { youngsModulus: E, poissonRatio: 0.3 },
    supports: [{ region: box([-1, -1, 0], [1, 1, 0]), fix: AXES }],
    loads: [{ region: box([-1, -1, length], [1, 1, length]), torque: [0, 0, torque] }],
  };
  const twist = (torque * length * 2.6) / (E * polar);
  return [
    problem,
    { compliance: torque * twist, displacement: twist, stress: (Math.sqrt(3) * torque) / polar },
  ];
}

/** Half of a flat bar that steps from 30 to 20 with fillets of 2. The reference is of 40,804 fitted quadratic triangles. */
function shoulder() {
  const fillet = Array.from({ length: 33 }, (_, k) => {
    const angle = (k * Math.PI) / 64;
    return [42 - 2 * Math.sin(angle), 12 - 2 * Math.cos(angle)];
  });
  const outline = [[0, 0], [80, 0], [80, 10], ...fillet, [40, 15], [0, 15]];
  const problem = bar([80, 15], [1000, 0], {
    domain: { mesh: 'bar.obj' },
    material: { youngsModulus: E, poissonRatio: 0.3 },
    supports: [
      { region: face([80, 15], 0, 0), fix: ['x'] },
      { region: face([80, 15], 1, 0), fix: ['y'] },
    ],
  });
  return [
    problem,
    { compliance: 34.2087, stress: 200.1 },
    { files: { 'bar.obj': flatObj(outline) } },
  ];
}

/** Three cells thick. Meshes give the domain, the clamp and the loaded face. */
function slantedBeam(degrees) {
  const [c, s] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  const strip = (from, to, half) =>
    flatObj(
      [
        [from, -half],
        [to, -half],
        [to, half],
        [from, half],
      ].map(([x, y]) => [c * x - s * y, s * x + c * y]),
    );
  const extent = Math.max(46 * c + 3 * s, 46 * s + 3 * c);
  const problem = {
    physics: 'elasticity',
    domain: { mesh: 'beam.obj' },
    resolution: Math.round(extent),
    material: { youngsModulus: E, poissonRatio: 0 },
    supports: [{ region: { mesh: 'clamp.obj' }, fix: ['x', 'y'] }],
    loads: [{ region: { surface: { mesh: 'tip.obj' } }, force: [s, -c] }],
  };
  const files = {
    'beam.obj': strip(-6, 40, 1.5),
    'clamp.obj': strip(-7, 0, 3),
    'tip.obj': strip(40, 45, 4),
  };
  // The peak is Mc/I where the zone of two cells round the clamp ends.
  return [problem, { compliance: beamCompliance(40, 3), stress: (6 * 38) / 9 }, { files }];
}

/** A rod that hangs by its own weight stretches by ρgL²/2E. */
function hangingRod() {
  const [weight, length] = [2 * 3, 6];
  const problem = {
    physics: 'elasticity',
    domain: round(1, length),
    resolution: 15,
    material: { youngsModulus: E, poissonRatio: 0, density: 2 },
    supports: [{ region: box([-1, -1, length], [1, 1, length]), fix: AXES }],
    loads: [{ acceleration: [0, 0, -3] }],
  };
  return [
    problem,
    {
      compliance: (weight ** 2 * Math.PI * length ** 3) / (3 * E),
      displacement: (weight * length ** 2) / (2 * E),
    },
  ];
}

/** A bar whose sides miss the grid's planes, pulled through an STL's surface. */
function pulledThroughMesh() {
  const size = [12, 2.3, 1.7];
  const loads = [{ region: { surface: { mesh: 'end.stl' } }, force: [100, 0, 0] }];
  const files = { 'end.stl': Buffer.from(asciiStl(cuboid([12, -3, -3], [15, 6, 6]))) };
  const stress = 100 / (2.3 * 1.7);
  return [bar(size, [], { loads }), { compliance: (100 * stress * 12) / E, stress }, { files }];
}

/** Heat flows out through a ring's wall: T = P·ln(b/a)/2πk. */
function ringWall() {
  const problem = {
    physics: 'heat',
    domain: round(2),
    keepVoid: round(1),
    resolution: 16,
    material: { conductivity: 4, voidConductivity: 0.004 },
    sinks: [{ region: { surface: round(2) } }],
    sources: [{ region: { surface: round(1) }, power: 7 }],
  };
  const temperature = (7 * Math.LN2) / (2 * Math.PI * 4);
  return [problem, { compliance: 7 * temperature, temperature }];
}

/** A strip conducts as far as x = 11.3, and the rest ten times worse. All of it is heated. */
function twoConductors() {
  const [size, end] = [[20, 4], 11.3];
  const problem = {
    physics: 'heat',
    domain: box([0, 0], size),
    resolution: 20,
    thickness: 3,
    material: { conductivity: 1, voidConductivity: 0.1 },
    sinks: [{ region: face(size, 0, 0) }],
    sources: [{ region: box([0, 0], size), power: 20 * 4 * 3 }],
  };
  // The flux at x is 20 − x, so T' = (20 − x)/k, and the compliance is ∫ (20 − x)²/k.
  const integral = (power) => (20 ** power + 9 * (20 - end) ** power) / power;
  return [
    problem,
    { compliance: 4 * 3 * integral(3), temperature: integral(2) },
    { shape: shapeFile(rectangle([0, 0], [end, 4])) },
  ];
}

/** A rod that is heated all through, and cooled at one end: T = PL/2kA at the other. */
function heatedRod() {
  const problem = {
    physics: 'heat',
    domain: round(1, 4),
    resolution: 10,
    material: { conductivity: 4, voidConductivity: 0.004 },
    sinks: [{ region: box([-1, -1, 0], [1, 1, 0]) }],
    sources: [{ region: box([-1, -1, 0], [1, 1, 4]), power: 7 }],
  };
  const resistance = 4 / (4 * Math.PI);
  return [problem, { compliance: (49 * resistance) / 3, temperature: (7 * resistance) / 2 }];
}

/** A clamped rod with halves of stiffness k, pushed at its middle: its end moves by F·k/((2k + a)(k + b) − k²). */
function pushRod() {
  const [size, a, b] = [[20, 2.6], 10_000, 30_000];
  const k = (E * 2.6) / 10;
  const problem = {
    physics: 'mechanism',
    domain: box([0, 0], size),
    resolution: 20,
    material: { youngsModulus: E, poissonRatio: 0 },
    supports: [{ region: face(size, 0, 0), fix: ['x', 'y'] }],
    input: { region: face(size, 0, 10), force: [500, 0], stiffness: a },
    output: { region: face(size, 0, 20), direction: [1, 0], stiffness: b },
  };
  return [problem, { compliance: (-500 * k) / ((2 * k + a) * (k + b) - k * k) }];
}

export const REFERENCES = {
  'a plate with a hole': plateWithHole(),
  'a shaft in torsion': shaft(),
  'a filleted shoulder': shoulder(),
  'a beam slanted by 20°': slantedBeam(20),
  'a beam slanted by 45°': slantedBeam(45),
  'a ring under pressure': [thickCylinder(24), LAME],
  'a tube under pressure': [thickCylinder(16, 0.5), { ...LAME, compliance: LAME.compliance / 2 }],
  'a hanging rod': hangingRod(),
  'a bar that a mesh pulls': pulledThroughMesh(),
  'heat through a ring': ringWall(),
  'heat along a rod': heatedRod(),
  'heat through two conductors': twoConductors(),
  'a push rod against springs': pushRod(),
};
