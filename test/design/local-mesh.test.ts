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

    test('agrees with the uniform one as the boundary moves out and back', async () => {
      const [local, uniform] = [await solver(0.1), await solver(0)];
      for (const thickness of [3, 5, 2]) {
        const [near, all] = [await local(truss(thickness)), await uniform(truss(thickness))];
        expect(near.cellsSolved).toBeLessThan(0.7 * all.cellsSolved);
        expect(Math.abs(near.objective / all.objective - 1)).toBeLessThan(1e-3);
        expect(distance(near.slope, all.slope)).toBeLessThan(0.02 * largest(all.slope));
      }
    });
  });
});
