import { describe, expect, test } from 'vitest';
import { evaluateModel } from '../../src/jobs.ts';
import { loadModel } from '../../src/problem/load.ts';
import { describeOnDevice } from '../support/backend.ts';
import { largest } from '../support/numbers.ts';
import { heatSink, inverter, sourceControl } from '../support/problems.ts';

describeOnDevice('each physics', (device) => {
  const evaluate = async (problem, share = 1) => {
    const { model } = await loadModel(problem);
    return evaluateModel(
      device.backend,
      model,
      model.cells.map(() => share),
    );
  };

  describe.each([[[0.4, 0.1]], [[0.4, 0.1, 0.05]]])('on a bar of %j', (size) => {
    const [length, area] = [size[0], size.slice(1).reduce((a, b) => a * b)];
    const grid = { resolution: 40, filterRadius: 0.02 };

    test('an evenly heated bar reaches PL/2kA at its far end', async () => {
      const problem = heatSink(size, {
        ...grid,
        material: { conductivity: 200, voidConductivity: 0.5 },
      });
      problem.sources[0].power = 30;
      const { objective, fields } = await evaluate(problem);
      expect(largest(fields[0].values) / ((30 * length) / (2 * 200 * area))).toBeCloseTo(1, 3);
      expect(objective / ((30 ** 2 * length) / (3 * 200 * area))).toBeCloseTo(1, 3);
      expect((await evaluate(problem, 0)).objective / objective).toBeCloseTo(400, 1);
    });

    test('a bar between two springs moves as three springs do', async () => {
      const zero = size.map(() => 0);
      const face = (axis, at) => ({ box: { min: zero.with(axis, at), max: size.with(axis, at) } });
      const [modulus, force, first, last] = [3e3, 7, 20, 50];
      const { objective } = await evaluate(
        inverter(size, {
          ...grid,
          supports: size.map((_, axis) => ({ region: face(axis, 0), fix: ['xyz'[axis]] })),
          input: { region: face(0, length / 2), force: zero.with(0, force), stiffness: first },
          output: { region: face(0, length), direction: zero.with(0, 2), stiffness: last },
          material: { youngsModulus: modulus, poissonRatio: 0 },
        }),
      );
      const half = (modulus * area) / (length / 2);
      const input = force / (half + first + (half * last) / (half + last));
      expect(-objective / ((input * half) / (half + last))).toBeCloseTo(1, 4);
    });
  });

  test.each([2, 3])(
    'an empty source in %iD misses by the integral of the target',
    async (dimension) => {
      const errors = [];
      for (const resolution of [8, 16, 32]) {
        const box = { min: Array(dimension).fill(5), max: Array(dimension).fill(7) };
        const formula = ['x', 'y', 'z']
          .slice(0, dimension)
          .map((x) => `sin(pi*(${x} - 5)/2)`)
          .join('*');
        const problem = sourceControl(dimension, resolution, {
          domain: { box },
          target: { formula },
        });
        errors.push(Math.abs((await evaluate(problem, 0)).objective - 0.5));
      }
      expect(Math.log2(errors[1] / errors[2])).toBeCloseTo(2, 1);
    },
  );

  test("a full source on a square gives Saint-Venant's torsion function", async () => {
    const box = { min: [0, 0], max: [3, 3] };
    const { fields } = await evaluate(sourceControl(2, 64, { domain: { box } }));
    expect(largest(fields[0].values) / 9).toBeCloseTo(0.0736714, 4);
  });
});
