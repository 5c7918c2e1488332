import { afterAll, describe, expect, test } from 'vitest';
import control from '../../meshes/source-control.json';
import control3d from '../../meshes/source-control-3d.json';
import { FilteredDesign } from '../../src/design/filtered-design.ts';
import { finestLevel } from '../../src/grid/levels.ts';
import { evaluateModel, optimizeModel } from '../../src/jobs.ts';
import { elasticity } from '../../src/physics/elasticity.ts';
import { loadModel } from '../../src/problem/load.ts';
import { assembled, deviceSolve, nodesOf, packing } from '../solver/reference.ts';
import { openDevice } from '../support/backend.ts';
import { distance, largest, lattice, random } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

const devices = [await openDevice('webgpu'), await openDevice('cpu')];
afterAll(() => devices.forEach(({ backend }) => backend.dispose()));

/** The largest difference between the back ends' numbers, over the largest number. */
async function disagreement(numbersOn) {
  const [gpu, cpu] = [await numbersOn(devices[0]), await numbersOn(devices[1])];
  expect(cpu.length).toBe(gpu.length);
  return distance(gpu, cpu) / largest(gpu);
}

describe.each([[[45, 23]], [[19, 9, 11]]])('the back ends agree on %j cells', async (size) => {
  const { model } = await loadModel(cantilever(size));
  const inHole = (p) => Math.hypot(...p.map((at, axis) => at - size[axis] / 2)) < size[1] / 3;
  const design = Uint8Array.from(lattice(size), (p) => Number(!inHole(p)));

  test('about the objective of a design', async () => {
    const objective = async ({ backend }) => [
      (await evaluateModel(backend, model, design)).objective,
    ];
    expect(await disagreement(objective)).toBeLessThan(1e-5);
  });

  test('about its slope', async () => {
    const slope = async ({ arena, backend, floats }) => {
      const settings = { radius: 2.2, price: 0.004, cutoff: 0.05 };
      const field = new FilteredDesign(arena, finestLevel(model), elasticity(model), settings);
      backend.write(field.trial, Float32Array.from(design));
      field.accept(await field.evaluate(await field.prepare(), { tolerance: 1e-6 }));
      return floats(field.slope, field.count);
    };
    expect(await disagreement(slope)).toBeLessThan(1e-4);
  });

  describe.each([1, size.length])('with %i components', (components) => {
    const next = random(5);
    const stiffness = Array.from(design, (solid) => solid * (0.1 + next()));
    const forces = Array.from({ length: nodesOf(size).length * components }, next);
    const systemOn = (device) =>
      assembled(device, size, components, stiffness, ([x]) => (x ? 0 : 7));

    test('about the smoother of every level', async () => {
      const depths = (await systemOn(devices[1])).multigrid.levels.keys();
      for (const depth of depths) {
        const diagonal = async (device) => {
          const level = (await systemOn(device)).multigrid.levels[depth];
          return (await packing(device, level)).read(level.storage.inverseDiagonal);
        };
        expect(await disagreement(diagonal)).toBeLessThan(1e-4);
      }
    });

    test('about a solution', async () => {
      const solution = async (device) => (await deviceSolve(await systemOn(device), forces)).u;
      expect(await disagreement(solution)).toBeLessThan(1e-4);
    });
  });
});

test.each([
  ['a cantilever', cantilever([19, 9, 11])],
  ['a source in 2D', { ...control, resolution: 12 }],
  ['a source in 3D', { ...control3d, resolution: 6 }],
])('the back ends reach the same objective for %s', async (_, problem) => {
  const { model } = await loadModel(problem);
  const objective = async ({ backend }) => [
    (await optimizeModel(backend, model, {})).record.objective,
  ];
  expect(await disagreement(objective)).toBeLessThan(0.02);
});
