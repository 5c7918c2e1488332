import fc from 'fast-check';
import { CylinderGeometry, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { nodeShape, positionOf } from '../../src/grid/grid.ts';
import { loadModel } from '../../src/problem/load.ts';
import { beam2d, beam3d, box, modelOf, refusal, serving, trianglesOf } from './fixtures.ts';

/** The nodal forces of a problem with one load, each with its point. */
async function forcesOf(base, load, files?) {
  const { grid, loadCases } = await modelOf({ ...base, volumeFraction: 1, loads: [load] }, files);
  const { nodes, values } = loadCases[0].forces;
  const d = grid.cells.length;
  return Array.from(nodes, (node, i) => ({
    point: new Vector3(...positionOf(nodeShape(grid), node)).multiplyScalar(grid.cellSize),
    force: new Vector3(...values.subarray(d * i, d * i + d)),
  }));
}

const sumOf = (vectors) => vectors.reduce((sum, vector) => sum.add(vector), new Vector3());
const totalOf = (forces) => sumOf(forces.map(({ force }) => force));
const momentOf = (forces) => sumOf(forces.map(({ point, force }) => point.clone().cross(force)));
const expectNear = (vector, to, within = 1e-9) =>
  expect(vector.distanceTo(new Vector3(...to))).toBeLessThan(within);

const cube = {
  ...beam3d,
  domain: box([0, 0, 0], [24, 24, 24]),
  resolution: 24,
  supports: [{ region: box([0, 0, 0], [0, 24, 24]), fix: ['x', 'y', 'z'] }],
};
const MIDDLE = new Vector3(12, 12, 12);

function rod(axis, radius, length) {
  const [from, to] = [-0.5, 0.5].map((end) =>
    MIDDLE.clone()
      .addScaledVector(axis, end * length)
      .toArray(),
  );
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), axis);
  const mesh = new CylinderGeometry(radius, radius, length, 48)
    .applyQuaternion(turn)
    .translate(12, 12, 12);
  return { region: { cylinder: { from, to, radius } }, files: serving(trianglesOf(mesh)) };
}

describe('a pressure', () => {
  test.each([
    ['a flat box', box([2, 0, 4], [8, 4, 4])],
    ['a solid that touches', box([2, -1, 4], [8, 5, 9])],
    ['its surface', { surface: box([2, -1, 4], [8, 5, 9]) }],
    ['two that overlap', [box([2, 0, 4], [6, 4, 4]), { surface: box([4, 0, 4], [8, 4, 5]) }]],
  ])('on %s pushes inward, on its area', async (_, region) => {
    const forces = await forcesOf(beam3d, { region, pressure: 2 });
    expectNear(totalOf(forces), [0, 0, -48]);
    expectNear(momentOf(forces), [-48 * 2, 48 * 5, 0]);
  });

  test('all round a stepped ball has no resultant, and 3pV of virial', async () => {
    const ball = { sphere: { center: [12, 12, 12], radius: 7.3 } };
    const problem = { ...cube, keepVoid: ball, volumeFraction: 1 };
    const forces = await forcesOf(problem, { region: ball, pressure: 2 });
    const volume = (await modelOf(problem)).cells.filter((cell) => cell === 0).length;
    expectNear(totalOf(forces), [0, 0, 0]);
    expectNear(momentOf(forces), [0, 0, 0]);
    expect(forces.reduce((sum, { point, force }) => sum + point.dot(force), 0)).toBeCloseTo(
      6 * volume,
      8,
    );
  });
});

test('a torque has no net force and the exact moment, on any region', async () => {
  const corner = fc.tuple(...[7, 3, 3].map((max) => fc.integer({ min: 1, max })));
  const torque = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: 1, max: 9 })));
  await fc.assert(
    fc.asyncProperty(
      fc.array(corner, { minLength: 1, maxLength: 3 }),
      torque,
      async (corners, torque) => {
        const region = corners.map((min) =>
          box(
            min,
            min.map((c) => c + 1),
          ),
        );
        const forces = await forcesOf(beam3d, { region, torque });
        expectNear(totalOf(forces), [0, 0, 0]);
        expectNear(momentOf(forces), torque);
      },
    ),
  );
  expectNear(
    momentOf(await forcesOf(beam2d, { region: box([8, 0], [8, 4]), torque: 5 })),
    [0, 0, 5],
  );
});

describe('a bearing load', () => {
  /** Of p = cos θ, the share of the force that is borne within θ of its line is (2θ + sin 2θ)/π. */
  function expectCosine(forces, centre, axis, total, within) {
    expectNear(totalOf(forces), total.toArray());
    const angleOf = ({ point }) => point.clone().sub(centre).projectOnPlane(axis).angleTo(total);
    for (const angle of [0.4, 0.8, 1.2, 1.6]) {
      const share =
        totalOf(forces.filter((each) => angleOf(each) < angle)).dot(total) / total.lengthSq();
      expect(Math.abs(share - (2 * angle + Math.sin(2 * angle)) / Math.PI)).toBeLessThan(within);
    }
    const twist = momentOf(forces).sub(centre.clone().cross(total)).dot(axis);
    expect(Math.abs(twist) / total.length()).toBeLessThan(0.15);
  }

  test('in 2D is a cosine, whichever way it points', async () => {
    const disc = { sphere: { center: [4, 2], radius: 1.5 } };
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 0, max: 359 }), async (degrees) => {
        const total = new Vector3(7, 0, 0).applyAxisAngle(
          new Vector3(0, 0, 1),
          (degrees * Math.PI) / 180,
        );
        const problem = { ...beam2d, resolution: 256, keepVoid: disc };
        const forces = await forcesOf(problem, { region: disc, bearing: [total.x, total.y] });
        expectCosine(forces, new Vector3(4, 2, 0), new Vector3(0, 0, 1), total, 0.02);
      }),
      { numRuns: 8 },
    );
  });

  describe.each([[[0, 0, 1]], [[1, 2, 4]]])('in a bore along %j', (along) => {
    const axis = new Vector3(...along).normalize();
    const total = new Vector3(3, -2, 0).projectOnPlane(axis);
    const [hole, bushing] = [rod(axis, 6, 60), rod(axis, 10, 24)];
    test.each([
      ['the cut-out', hole.region],
      ['a pin mesh', { mesh: 'pin.stl' }, hole.files],
      ['a bushing', bushing.region],
      ['a bushing mesh', { mesh: 'bushing.stl' }, bushing.files],
    ])('is a cosine, given as %s', async (_, region, files = undefined) => {
      const forces = await forcesOf(
        { ...cube, keepVoid: hole.region },
        { region, bearing: total.toArray() },
        files,
      );
      expectCosine(forces, MIDDLE, axis, total, 0.07);
    });
  });

  describe('in a bore that is tilted by 7°', () => {
    const axis = new Vector3(0, 0, 1).applyAxisAngle(new Vector3(0.6, 0.8, 0), (7 * Math.PI) / 180);
    const total = new Vector3(3, -2, 0).projectOnPlane(axis);
    const [hole, bushing] = [rod(axis, 2, 60), rod(axis, 3.5, 12)];
    const plate = {
      ...cube,
      domain: box([0, 0, 9], [24, 24, 15]),
      supports: [{ region: box([0, 0, 9], [0, 24, 15]), fix: ['x', 'y', 'z'] }],
      keepVoid: hole.region,
    };

    test.each([32, 56, 64, 72, 128])('acts through its middle at %i', async (resolution) => {
      const load = { region: { mesh: 'bushing.stl' }, bearing: total.toArray() };
      const forces = await forcesOf({ ...plate, resolution }, load, bushing.files);
      expectNear(totalOf(forces), total.toArray(), 1e-7);
      // `forcesOf` measures from the grid's corner. The line is within 1% of the part's length.
      const moment = new Vector3(12, 12, 3).cross(total).toArray();
      expectNear(momentOf(forces), moment, 0.01 * 24 * total.length());
    });

    test('has its thrust split off, with a note', async () => {
      const load = { region: hole.region, bearing: total.clone().add(axis).toArray() };
      expectNear(totalOf(await forcesOf(plate, load)), load.bearing, 1e-7);
      expect((await loadModel({ ...plate, loads: [load] })).warnings).toEqual([
        expect.stringContaining("loads[0].bearing: has a part of 1 along the bore's axis"),
      ]);
    });
  });

  test('finds the bore within a loose region, and keeps that region solid', async () => {
    const keepVoid = { sphere: { center: [5, 2], radius: 1 } };
    const loose = { sphere: { center: [5.4, 2.2], radius: 1.7 } };
    const problem = { ...beam2d, resolution: 64, keepVoid };
    const load = { region: loose, bearing: [0, 1] };
    expectCosine(
      await forcesOf(problem, load),
      new Vector3(5, 2, 0),
      new Vector3(0, 0, 1),
      new Vector3(0, 1, 0),
      0.05,
    );
    const { cells } = await modelOf({ ...problem, loads: [load] });
    expect(cells).toEqual(
      (await modelOf({ ...problem, loads: [{ region: loose, force: [0, 1] }] })).cells,
    );
  });

  test.each([[[0, 1, 0]], [[1, 0, 0]]])(
    'of %j where no bore is cut is told so',
    async (bearing) => {
      const { region } = rod(new Vector3(0, 0, 1), 4, 30);
      expect(await refusal(() => forcesOf(cube, { region, bearing }))).toContain('holds no bore');
    },
  );

  test('warns of a bore that lacks some of its loaded half', async () => {
    const disc = { sphere: { center: [5, 0], radius: 2 } };
    const warningsOf = async (bearing) =>
      (
        await loadModel({
          ...beam2d,
          resolution: 32,
          keepVoid: disc,
          loads: [{ region: disc, bearing }],
        })
      ).warnings;
    expect(await warningsOf([0, 1])).toEqual([]);
    expect(await warningsOf([1, 0])).toEqual([expect.stringContaining('lacks some of the half')]);
  });
});

const holes = [3, 6].map((x) => ({ cylinder: { from: [x, 2, 0], to: [x, 2, 4], radius: 1 } }));
const end = box([8, 0, 0], [8, 4, 4]);

test.each([
  [{ region: box([8, 2, 2]), torque: [1, 0, 0] }, 'torque: acts on a single point'],
  [{ region: box([8, 0, 2], [8, 4, 2]), torque: [1, 1, 0] }, 'torque: acts on a line'],
  [{ region: end, torque: 1 }, 'loads[0].torque: must be 3 numbers in 3D'],
  [{ region: end, torque: [0, 0, 0] }, 'loads[0]: the force is zero'],
  [{ region: end, pressure: 0 }, 'loads[0]: the force is zero'],
  [{ region: box([8, 2, 2]), pressure: 1 }, 'loads[0].region: is a point or an edge'],
  [
    { region: box([1, 0, 0], [1, 4, 4]), pressure: 1 },
    "selects nothing: no face of the domain's boundary",
  ],
  [{ region: holes, bearing: [0, 1, 0] }, 'loads[0].region: is not one round bore'],
  [{ region: end, bearing: [-1, 0, 0] }, 'On a solid pin or a flat face, give a force'],
  [{ region: box([8, 2, 2]), force: [0, 1, 0], at: [9, 2, 2] }, 'at: acts on a single point'],
  [{ region: end, force: [0, 1, 0], at: [9, 2] }, 'loads[0].at: has 2 numbers'],
  [{ region: end, pressure: 1, at: [9, 2, 2] }, 'loads[0].at: can only be given with a force'],
  [{ region: holes[0], bearing: [0, 1] }, 'loads[0].bearing: has 2 numbers'],
  [{ region: box([8, 2, 2]), force: [0, 1, 0], rigid: true }, 'rigid: needs a face or a volume'],
  [
    { region: box([0, 0, 4], [8, 4, 4]), force: [0, 1, 0], rigid: true },
    'as supports[0] holds some',
  ],
  [{ gravity: '-z', rigid: true }, 'loads[0].rigid: cannot be given, as gravity has no region'],
  [{ gravity: '-z' }, 'loads[0].gravity: needs units'],
  [{ acceleration: [0, 0, 1] }, 'loads[0].acceleration: needs material.density'],
])('refuses %j', async (load, message) => {
  const problem = { ...beam3d, resolution: 24, keepVoid: holes, loads: [load] };
  expect(await refusal(() => loadModel(problem))).toContain(message);
});

describe('weight', () => {
  const heavy = { ...beam2d, units: { length: 'mm' }, material: 'steel' };

  test('adds up within a case, in force per volume', async () => {
    const { loadCases } = await modelOf({
      ...heavy,
      loads: [{ gravity: '-Y' }, { acceleration: [2000, 0] }],
    });
    expect(loadCases[0].forces.nodes).toHaveLength(0);
    expect(loadCases[0].bodyForce).toEqual([
      expect.closeTo(7850e-9 * 2, 15),
      expect.closeTo(-7850e-9 * 9.80665, 15),
    ]);
  });

  const [tip] = beam2d.loads;
  const lift = { ...tip, case: 'lift' };
  test.each([
    [[{ acceleration: [0, -9.81] }], 'loads[0].acceleration: is 9.81 mm/s², and gravity 9806.65;'],
    [[{ acceleration: [0, -9810] }], undefined],
    [[lift, { gravity: '-y' }], 'loads[1]: has no case, so it acts alone'],
    [[lift, { gravity: '-y', case: 'Lift ' }], 'is "Lift ", which is spelt otherwise than "lift"'],
    [[lift, { gravity: '-y', case: 'ｌｉｆｔ.' }], 'a case of its own'],
    [['NFC', 'NFD'].map((form) => ({ ...tip, case: 'Böe'.normalize(form) })), 'a case of its own'],
    [['+x', '-x', 1.5, 15].map((name) => ({ ...tip, case: name })), undefined],
    [[lift, { gravity: '-y', case: 'lift' }], undefined],
    [[lift, tip, { gravity: '-y' }], undefined],
  ])('is warned of where it seems a slip, and only there: %#', async (loads, warning) => {
    const { warnings } = await loadModel({ ...heavy, loads });
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });

  test.each([
    [{ loads: [{ gravity: '-z' }] }, 'loads[0].gravity: is along z, but the problem is 2D'],
    [
      { loads: [{ gravity: '-y' }, { gravity: '+y' }] },
      'loads[0] and loads[1]: the acceleration is zero',
    ],
    [
      { keepVoid: box([4, 0], [5, 4]) },
      'loads[0]: loads the piece of the domain near (5, 0), which no',
    ],
    [
      { supports: [{ region: box([0, 0]), fix: ['x', 'y'] }] },
      'supports: leave the part free to rotate',
    ],
    [{ supports: [{ region: beam2d.domain, fix: ['y'] }] }, 'the supports hold the whole part'],
  ])('is refused with %j', async (change, message) => {
    const problem = { ...heavy, loads: [{ gravity: '-y' }], ...change };
    expect(await refusal(() => loadModel(problem))).toContain(message);
  });
});
