import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { sharedDevice } from '../support/gpu.ts';
import { bar, box, errorOf, MATERIAL, onCpu } from './parts.ts';

const { youngsModulus: E, poissonRatio: NU } = MATERIAL;
const G = E / (2 * (1 + NU));
const material = { ...MATERIAL, density: 2 };

const euler = (inertia, length) => (Math.PI ** 2 * E * inertia) / length ** 2;
const beamFrequency = (root, length, gyration) =>
  ((root / length) ** 2 * gyration * Math.sqrt(E / material.density)) / (2 * Math.PI);
const CANTILEVER_ROOTS = [1.8751, 4.6941, 7.8548];

const factorOf = async (problem) => (await onCpu(problem)).shape.cases[0].bucklingFactor;

describe.each(['cpu', 'webgpu'])('on %s', (backend) => {
  const shapeOf = async (problem) =>
    (await evaluate(problem, backend === 'cpu' ? { backend } : { device: await sharedDevice() }))
      .shape;

  test('a cantilever has the frequencies of a beam, and buckles as Euler found', async () => {
    const shape = await shapeOf(bar([120, 2.6], [-1, 0], { material }));
    expect(shape.frequencies).toHaveLength(3);
    shape.frequencies.forEach((frequency, i) => {
      const exact = beamFrequency(CANTILEVER_ROOTS[i], 120, 2.6 / Math.sqrt(12));
      expect(errorOf(frequency, exact)).toBeLessThan(0.02);
    });
    const error = errorOf(shape.cases[0].bucklingFactor, euler(2.6 ** 3 / 12, 240));
    expect(error).toBeLessThan(Math.min(0.02, shape.error.buckling));
  });

  test('a cantilever with a tip mass as heavy as itself has the frequencies of that beam', async () => {
    const masses = [{ region: box([120, 0], [120, 2]), mass: material.density * 240 }];
    const { frequencies } = await shapeOf(bar([120, 2], [1, 0], { material, masses }));
    [1.2479, 4.0311, 7.1341].forEach((root, i) =>
      expect(errorOf(frequencies[i], beamFrequency(root, 120, 2 / Math.sqrt(12)))).toBeLessThan(
        0.02,
      ),
    );
  });

  test('a square bar has its first mode twice', async () => {
    const shape = await shapeOf(bar([32, 2, 2], [-1, 0, 0], { material }));
    const [first, second, third] = shape.frequencies;
    expect(errorOf(first, second)).toBeLessThan(2e-3);
    expect(errorOf(first, beamFrequency(1.8751, 32, 2 / Math.sqrt(12)))).toBeLessThan(0.02);
    expect(third / first).toBeGreaterThan(6);
    expect(errorOf(shape.cases[0].bucklingFactor, euler(16 / 12, 64))).toBeLessThan(0.02);
  });
});

test('a column that is clamped and guided buckles as Euler found', async () => {
  const column = bar([120, 3], [-1, 0]);
  column.supports.push({ region: box([120, 0], [120, 3]), fix: ['y'] });
  expect(errorOf(await factorOf(column), euler(27 / 12, 0.6992 * 120))).toBeLessThan(0.02);
});

test('a slanted round bar, all in cut cells, has no false mode', async () => {
  const [radius, to] = [1.7, [40, 9, 5]];
  const from = to.map((at) => -0.1 * at);
  const base = box([-6, -4, -4], [0, 4, 4]);
  const length = Math.hypot(...to);
  const { shape } = await onCpu({
    ...bar([40, 4, 4], [0, 0, 0], { material, resolution: 46 }),
    domain: [base, { cylinder: { from, to, radius } }],
    supports: [{ region: base, fix: ['x', 'y', 'z'] }],
    loads: [{ region: { sphere: { center: to, radius: 2 } }, force: to.map((at) => -at / length) }],
  });
  for (const frequency of shape.frequencies.slice(0, 2))
    expect(errorOf(frequency, beamFrequency(1.8751, length, radius / 2))).toBeLessThan(0.02);
  // The load acts within the last 2 of its length.
  const exact = euler((Math.PI * radius ** 4) / 4, 2 * (length - 0.9));
  expect(errorOf(shape.cases[0].bucklingFactor, exact)).toBeLessThan(0.03);
});

test.each([5, 1])(
  'a heavy mass beyond the tip of a bar %i thick swings as on a rigid arm',
  async (thickness) => {
    const [length, width, arm, mass] = [60, 3, 20, 1e6];
    const masses = [
      { region: box([length, 0], [length, width]), mass, at: [length + arm, width / 2] },
    ];
    const { shape } = await onCpu(bar([length, width], [1, 0], { material, masses, thickness }));
    const inertia = (width * thickness * Math.min(width, thickness) ** 2) / 12;
    const flexibility = ((length + arm) ** 3 - arm ** 3) / (3 * E * inertia);
    expect(errorOf(2 * Math.PI * shape.frequencies[0], (mass * flexibility) ** -0.5)).toBeLessThan(
      0.02,
    );
  },
);

test('frequencies are in Hz whatever the units', async () => {
  const [mm, m] = await Promise.all(
    [
      [1, { length: 'mm' }],
      [1e-3, { length: 'm', force: 'kN' }],
    ].map(async ([scale, units]) => {
      const steel = { youngsModulus: scale === 1 ? 2e5 : 2e8, poissonRatio: NU, density: 7800 };
      const problem = bar([100 * scale, 4 * scale], [0, -scale], {
        units,
        material: steel,
        resolution: 50,
      });
      return (await onCpu(problem)).shape.frequencies[0];
    }),
  );
  const exact = ((1.8751 / 0.1) ** 2 * 0.004 * Math.sqrt(2e11 / 7800 / 12)) / (2 * Math.PI);
  expect(errorOf(mm, exact)).toBeLessThan(0.02);
  expect(errorOf(m, mm)).toBeLessThan(1e-3);
});

describe('out of its plane', () => {
  test.each([1, 0.01])('a strip %f thick is a column and a beam', async (thickness) => {
    const { shape } = await onCpu(bar([60, 3], [-1, 0], { material, thickness }));
    expect(shape.cases[0].bucklesOutOfPlane).toBe(true);
    const factor = euler((3 * thickness ** 3) / 12, 120);
    expect(errorOf(shape.cases[0].bucklingFactor, factor)).toBeLessThan(0.02);
    const frequency = beamFrequency(1.8751, 60, thickness / Math.sqrt(12));
    expect(errorOf(shape.frequencies[0], frequency)).toBeLessThan(0.02);
  });

  test('a bar that is thicker than it is wide buckles within the plane', async () => {
    const [findings] = (await onCpu(bar([60, 3], [-1, 0], { thickness: 5 }))).shape.cases;
    expect(findings.bucklesOutOfPlane).toBeUndefined();
    expect(errorOf(findings.bucklingFactor, euler((5 * 27) / 12, 120))).toBeLessThan(0.02);
  });

  test('a square plate that is clamped all round vibrates at ω·a²·√(ρt/D) = 35.99, and twice at 73.39', async () => {
    const [side, thickness] = [30, 0.2];
    const edges = [0, 1].flatMap((axis) =>
      [0, side].map((at) => box([0, 0].with(axis, at), [side, side].with(axis, at))),
    );
    const { shape } = await onCpu({
      ...bar([side, side], [0, 0], { material, thickness }),
      supports: edges.map((region) => ({ region, fix: ['x', 'y'] })),
      loads: [{ region: box([10, 10], [20, 20]), force: [1, 0] }],
    });
    const unit = (thickness * Math.sqrt(E / (12 * (1 - NU ** 2) * material.density))) / side ** 2;
    [35.99, 73.39, 73.39].forEach((exact, i) =>
      expect(errorOf(2 * Math.PI * shape.frequencies[i], exact * unit)).toBeLessThan(0.02),
    );
  });

  test('a wide plate that is clamped at one edge buckles at π²D/(2a)² for a unit of width', async () => {
    const [length, width, thickness] = [12, 96, 0.2];
    const rigidity = (E * thickness ** 3) / (12 * (1 - NU ** 2));
    const plate = bar([length, width], [-width, 0], { thickness, resolution: width });
    const exact = (Math.PI ** 2 * rigidity) / (2 * length) ** 2;
    expect(errorOf(await factorOf(plate), exact)).toBeLessThan(0.05);
  });

  test('a deep cantilever buckles sideways as Prandtl found', async () => {
    const [length, depth, thickness] = [160, 8, 0.5];
    const bending = (E * depth * thickness ** 3) / 12;
    const torsion = ((G * depth * thickness ** 3) / 3) * (1 - (0.63 * thickness) / depth);
    const exact = (4.013 * Math.sqrt(bending * torsion)) / length ** 2;
    const beam = bar([length, depth], [0, -1], { thickness });
    expect(errorOf(await factorOf(beam), exact)).toBeLessThan(0.05);
  });
});
