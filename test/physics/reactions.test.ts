import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { evaluateModel } from '../../src/jobs.ts';
import { box, modelOf } from '../problem/fixtures.ts';
import { describeOnDevice, openDevice } from '../support/backend.ts';

/** The largest component of loads plus reactions, over the sum of the magnitudes of the nodal loads. */
function imbalance({ load, reactions }, size, length) {
  const left = (key) =>
    load[key].map((value, k) => reactions.reduce((sum, each) => sum + each[key][k], value));
  return (
    Math.max(
      ...left('force').map(Math.abs),
      ...left('moment').map((value) => Math.abs(value) / length),
    ) / size
  );
}

/** A lug with a bore, away from the origin, on a clamp and a roller that share nodes. */
function lug(dimension, load) {
  const at = (...point) => point.slice(0, dimension);
  const bore =
    dimension === 2
      ? { sphere: { center: [13, 5], radius: 2 } }
      : { cylinder: { from: [13, 5, 3], to: [13, 5, 6], radius: 2 } };
  const top = box(at(4, 9, 3), at(17, 9, 6));
  const places = {
    force: box(at(1, 7, 3), at(17, 9, 4)),
    pressure: top,
    torque: { surface: bore },
    bearing: bore,
  };
  return {
    physics: 'elasticity',
    domain: box(at(1, 1, 3), at(17, 9, 6)),
    keepVoid: bore,
    resolution: 16,
    material: { youngsModulus: 200, poissonRatio: 0.3, density: 0.1 },
    supports: [
      { region: box(at(1, 1, 3), at(1, 9, 6)), fix: at('x', 'y', 'z') },
      { region: box(at(1, 1, 3), at(5, 2, 6)), fix: ['y'] },
    ],
    loads: [{ region: places[Object.keys(load)[0]], ...load }],
    volumeFraction: 1,
  };
}

const component = fc.integer({ min: -9, max: 9 }).filter(Boolean);
const vector = (length) => fc.array(component, { minLength: length, maxLength: length });
const kinds = (d) => ({
  force: vector(d),
  pressure: component,
  torque: d === 2 ? component : vector(3),
  bearing: vector(2).map((across) => [...across, 0].slice(0, d)),
  acceleration: vector(d),
});

async function expectBalance(device, d, numRuns) {
  await fc.assert(
    fc.asyncProperty(fc.record(kinds(d)), async (values) => {
      const loads = Object.entries(values).map(([kind, value]) => ({
        ...lug(d, { [kind]: value }).loads[0],
        case: kind,
      }));
      const model = await modelOf({ ...lug(d, { force: values.force }), loads });
      const { cases } = await evaluateModel(device.backend, model);
      expect(cases).toHaveLength(5);
      cases.forEach((found, i) => {
        const nodal = model.loadCases[i].forces.values.reduce(
          (sum, value) => sum + Math.abs(value),
          0,
        );
        expect(
          imbalance(found, nodal || Math.hypot(...found.load.force), 16),
          found.name,
        ).toBeLessThan(1e-3);
      });
    }),
    { numRuns },
  );
}

test('reactions balance the force and moment of every kind of load in 3D', async () => {
  const device = await openDevice('cpu');
  onTestFinished(() => device.backend.dispose());
  await expectBalance(device, 3, 4);
});

describeOnDevice('reactions', (device) => {
  test('balance the force and moment of every kind of load in 2D', () =>
    expectBalance(device, 2, device.backend.info.kind === 'cpu' ? 8 : 1));

  test('of a beam on a pin and a roller are those of statics', async () => {
    const model = await modelOf({
      physics: 'elasticity',
      domain: box([0, 0], [40, 4]),
      resolution: 40,
      material: { youngsModulus: 1000, poissonRatio: 0.3, density: 0.5 },
      supports: [
        { region: box([0, 0]), fix: ['x', 'y'] },
        { region: box([40, 0]), fix: ['y'] },
      ],
      loads: [{ region: box([10, 4]), force: [20, -100] }, { acceleration: [0, -1] }],
      volumeFraction: 1,
    });
    const [{ load, reactions }] = (await evaluateModel(device.backend, model)).cases;
    // About the pin: 100 × 10 + 20 × 4, and the weight of 80 at 20, against the roller at 40.
    expect(load).toEqual({ force: [20, -180], moment: [-2680] });
    expect(reactions.map(({ force }) => force)).toEqual([
      [expect.closeTo(-20, 1), expect.closeTo(113, 1)],
      [0, expect.closeTo(67, 1)],
    ]);
    expect(reactions[1].moment[0] / 2680).toBeCloseTo(1, 3);
  });
});
