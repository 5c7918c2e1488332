import { describe, expect, test } from 'vitest';
import { FilteredDesign } from '../../src/design/filtered-design.ts';
import { finestLevel } from '../../src/grid/levels.ts';
import { elasticity } from '../../src/physics/elasticity.ts';
import { loadModel } from '../../src/problem/load.ts';
import { describeOnDevice } from '../support/backend.ts';
import { distance, largest, lattice } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

describeOnDevice('a mesh that follows the material', (device) => {
  describe.each([[[64, 40]], [[28, 6, 24]]])('on %j cells', (size) => {
    const [length, height] = [size[0], size.at(-1)];
    const truss = (thickness) =>
      Float32Array.from(lattice(size), (p) => {
        const strut = Math.abs(p.at(-1) - height * (1 - p[0] / length));
        return Number(p.at(-1) < thickness || strut < thickness);
      });

    async function solver(cutoff) {
      const { model } = await loadModel(cantilever(size));
      const settings = { radius: 2, price: 0, cutoff };
      const field = new FilteredDesign(
        device.arena,
        finestLevel(model),
        elasticity(model),
        settings,
      );
      return async (design) => {
        device.backend.write(field.trial, design);
        const evaluated = await field.evaluate(await field.prepare(), { tolerance: 1e-4 });
        field.accept(evaluated);
        return { ...evaluated, slope: await device.floats(field.slope, field.count) };
      };
    }

    // What is left out has a stiffness of up to cutoff³, and a derivative of up to 3·cutoff². At
    // the smaller cutoff that is plain void alone. The larger is the optimizer's.
    test.each([
      [0.01, 1e-4, 1e-3],
      [0.1, 1e-3, 3e-2],
    ])(
      'agrees with the uniform one as the boundary moves, at a cutoff of %d',
      async (cutoff, ...bounds) => {
        const [local, uniform] = [await solver(cutoff), await solver(0)];
        for (const thickness of [4, 5, 3]) {
          const [near, all] = [await local(truss(thickness)), await uniform(truss(thickness))];
          expect(near.cellsSolved).toBeLessThan(0.7 * all.cellsSolved);
          expect(Math.abs(near.objective / all.objective - 1)).toBeLessThan(bounds[0]);
          expect(distance(near.slope, all.slope)).toBeLessThan(bounds[1] * largest(all.slope));
        }
      },
    );
  });
});
