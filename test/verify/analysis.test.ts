import { expect, onTestFinished, test } from 'vitest';
import { boxAround, latticeOver } from '../../src/cut/lattice.ts';
import { discretize } from '../../src/fem/analysis.ts';
import { loadModel } from '../../src/problem/load.ts';
import { Shapes } from '../../src/shapes.ts';
import { solveInBalance } from '../../src/verify/equilibrium.ts';
import { box } from '../problem/fixtures.ts';
import { openDevice } from '../support/backend.ts';
import { analysed, bar, beamCompliance, E, face, LAME, shapeFile, thickCylinder } from './parts.ts';

/** Lays the whole domain on a lattice of a given number of halvings. */
async function meshesOf(given) {
  const problem = { ...given, volumeFraction: 1 };
  const shapes = await Shapes.of(problem, await loadModel(problem), undefined, expect.unreachable);
  const { conditions } = shapes;
  const { arena, backend } = await openDevice('cpu');
  onTestFinished(() => backend.dispose());
  const whole = await shapes.boundaryOf();
  return (halvings) =>
    discretize(
      arena,
      conditions,
      whole,
      latticeOver(conditions.grid, [boxAround(whole)], halvings),
    );
}

test.each([
  ['ring', thickCylinder(13), 1],
  ['tube', thickCylinder(9, 0.8), 0.8],
])("a %s's compliance converges from below, at second order", async (_, problem, length) => {
  const meshOf = await meshesOf(problem);
  const energies = [];
  for (const halvings of [0, 1, 2]) {
    const { assembly, system } = meshOf(halvings);
    energies.push((await system.solve(assembly.loadOf(0), { tolerance: 1e-4 })).energy);
  }
  const [first, second] = [1, 2].map((k) => energies[k] - energies[k - 1]);
  expect(second).toBeGreaterThan(0);
  expect(Math.log2(first / second)).toBeCloseTo(2, 0);
  expect((energies[2] + second / 3) / (length * LAME.compliance)).toBeCloseTo(1, 1.7);
});

// The slit starts at a grid plane, ends at one, holds one, and lies within a cell of every mesh.
test.each([2, 3].flatMap((dimension) => [3, 2.95, 2.98, 3.06, 3.4].map((at) => [dimension, at])))(
  'in %iD, a slit of a twentieth of a cell from y = %d on carries no load',
  async (dimension, at) => {
    const point = (...all) => all.slice(0, dimension);
    const loads = [{ region: box(point(24, 0, 0), point(24, 2, 1)), force: point(0, -1, 0) }];
    const fork = [
      [0, 0],
      [24, 0],
      [24, at],
      [0.1, at],
      [0.1, at + 0.05],
      [24, at + 0.05],
      [24, 6],
      [0, 6],
    ];
    const shape = shapeFile(fork, dimension - 2);
    const { objective, pieces } = (await analysed(bar(point(24, 6, 1), [], { loads }), { shape }))
      .shape;
    expect(pieces).toBe(1);
    // Joined, the prongs would be at least five times as stiff as the one.
    expect(Math.abs(objective / beamCompliance(24, at) - 1)).toBeLessThan(0.02);
  },
);

test.each([2, 3])(
  'in %iD the support of a lug takes its bearing load, and its moment',
  async (d) => {
    const point = (...all) => all.slice(0, d);
    const bore =
      d === 2
        ? { sphere: { center: [12, 5], radius: 2.6 } }
        : { cylinder: { from: [12, 5, 0], to: [12, 5, 2], radius: 2.6 } };
    const loads = [{ region: { surface: bore }, bearing: point(300, -400, 0) }];
    const { shape } = await analysed(bar(point(18, 10, 2), [], { keepVoid: bore, loads }));
    const [{ load, reactions }] = shape.cases;
    const moment = 12 * -400 - 5 * 300;
    expect(load.force).toEqual(point(300, -400, 0).map((value) => expect.closeTo(value, 2)));
    expect(reactions[0].force).toEqual(
      point(-300, 400, 0).map((value) => expect.closeTo(value, -0.5)),
    );
    // A pressure on a round wall passes through its axis.
    expect([load, reactions[0]].map((each) => each.moment.at(-1) / moment)).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(-1, 2),
    ]);
  },
);

test('a thickness scales volume, mass, stiffness, pressure and weight, of the shape and of the cells', async () => {
  const [size, thickness] = [[20, 4], 2.5];
  const end = face(size, 0, 20);
  const problem = bar(size, [], {
    thickness,
    material: { youngsModulus: E, poissonRatio: 0, density: 3 },
    loads: [
      { region: end, force: [100, 0], case: 'force' },
      { region: end, pressure: 10, case: 'pressure' },
      { acceleration: [2, 0], case: 'weight' },
    ],
  });
  const evaluation = await analysed(problem);
  const ratios = (values, exact) => values.map((value, i) => value / exact[i]);
  const ones = [1, 1, 1].map((one) => expect.closeTo(one, 2));
  expect(evaluation.shape.volume).toBeCloseTo(200, 6);
  for (const { mass, cases } of [evaluation, evaluation.shape]) {
    expect(mass).toBeCloseTo(600, 6);
    expect(
      ratios(
        cases.map(({ reactions }) => reactions[0].force[0]),
        [-100, 100, -1200],
      ),
    ).toEqual(ones);
    expect(
      ratios(
        cases.map(({ maxDisplacement }) => E * maxDisplacement),
        [200, 200, 1200],
      ),
    ).toEqual(ones);
    expect(cases[0].maxVonMises).toBeCloseTo(10, 1);
  }
  await expect(analysed(bar([4, 2, 2], [1, 0, 0], { thickness }))).rejects.toThrow(
    /^thickness: is for 2D/,
  );
});

test("a limit on displacement is judged by the shape's mean, where the cells would err", async () => {
  // The cells make this beam 3 deep, and half as stiff again.
  const region = face([40, 2.6], 0, 40);
  const exact = beamCompliance(40, 2.6);
  const limits = { displacement: [0.97, 1.03].map((share) => ({ region, max: share * exact })) };
  const { limits: checks } = await analysed(bar([40, 2.6], [0, -1], { limits }));
  expect(checks.map(({ met }) => met)).toEqual([false, true]);
});

test('a beam 100 times as long as it is deep balances, and has its compliance', async () => {
  const { shape } = await analysed(bar([200, 2], [0, -1e-3]));
  expect(shape.objective / (1e-6 * beamCompliance(200, 2))).toBeCloseTo(1, 2);
  expect(shape.cases[0].reactions[0].force[1] / 1e-3).toBeCloseTo(1, 2);
});

test.each([
  ['a force', bar([12, 4], [0, -1])],
  ['a torque alone', bar([12, 4], [], { loads: [{ region: box([9, 0], [12, 4]), torque: 5 }] })],
])('under %s, a solver that is off by a twentieth is found out', async (_, problem) => {
  const meshed = (await meshesOf(problem))(0);
  const solve = () => solveInBalance(meshed, 0, { tolerance: 1e-4 });
  await solve();
  meshed.system.unit /= 1.05;
  await expect(solve()).rejects.toThrow(/"default" do not balance/);
});

test('the whole domain has its true volume, and a design its own', async () => {
  const { shape } = await analysed(thickCylinder(12));
  expect(shape).toMatchObject({ volumeFraction: expect.closeTo(1, 2), pieces: 1, cavities: 0 });
  expect(shape.volume / (3 * Math.PI)).toBeCloseTo(1, 2);
  const design = Uint8Array.from({ length: 12 * 4 }, (_, cell) => Number(cell < 24));
  const half = (await analysed(bar([12, 4], [1, 0]), { design })).shape;
  expect(half.volumeFraction).toBeCloseTo(0.5, 1);
});
