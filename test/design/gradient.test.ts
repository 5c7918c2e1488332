import { describe, expect, test } from 'vitest';
import { FilteredDesign } from '../../src/design/filtered-design.ts';
import { coarserLevel, finestLevel } from '../../src/grid/levels.ts';
import { elasticity } from '../../src/physics/elasticity.ts';
import { loadModel } from '../../src/problem/load.ts';
import { describeOnDevice } from '../support/backend.ts';
import { distance, largest, lattice, random, sum } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

describeOnDevice('the filtered design', (device) => {
  async function evaluated(field, design) {
    device.backend.write(field.trial, Float32Array.from(design));
    return field.evaluate(await field.prepare(), { tolerance: 1e-5 });
  }

  async function slopeAt(field, design) {
    field.accept(await evaluated(field, design));
    return device.floats(field.slope, field.count);
  }

  describe.each([
    { size: [21, 10], depth: 0 },
    { size: [21, 10], depth: 1 },
    { size: [9, 4, 5], depth: 0 },
    { size: [13, 7, 6], depth: 1 },
  ])('on $size cells, at depth $depth', ({ size, depth }) => {
    test('has the slope that finite differences give', async () => {
      const problem = cantilever(size, {
        keepVoid: { sphere: { center: size.map((side) => side / 2), radius: 1.3 } },
        keepSolid: { sphere: { center: size.map(() => 2), radius: 1.5 } },
      });
      problem.loads.push({ ...problem.loads[0], force: size.map(() => 2), case: 'second' });
      const { model } = await loadModel(problem);
      const level = depth ? coarserLevel(finestLevel(model)) : finestLevel(model);
      const settings = { radius: 2.2, price: 0.004, cutoff: 0 };
      const field = new FilteredDesign(device.arena, level, elasticity(model), settings);
      const next = random(3);
      const design = Array.from(level.free, () => 0.3 + 0.6 * next());
      const slope = await slopeAt(field, design);
      for (let trial = 0; trial < 3; trial++) {
        const direction = design.map(() => (next() < 0.2 ? 2 * next() - 0.5 : 0));
        const along = async (h) =>
          (
            await evaluated(
              field,
              design.map((x, cell) => x + h * direction[cell]),
            )
          ).value;
        const difference = ((await along(0.01)) - (await along(-0.01))) / 0.02;
        const predicted = sum(direction.map((d, cell) => d * slope[cell] * level.free[cell]));
        expect(predicted / difference).toBeCloseTo(1, 2);
      }
    });
  });

  test('has a slope that does not depend on the level', async () => {
    const problem = cantilever([64, 32]);
    problem.loads[0].region.box.max = [64, 32];
    const { model } = await loadModel(problem);
    const slopes = [];
    for (const level of [finestLevel(model), coarserLevel(finestLevel(model))]) {
      const scale = 2 ** level.depth;
      const settings = { radius: 6 / scale, price: 0, cutoff: 0 };
      const field = new FilteredDesign(device.arena, level, elasticity(model), settings);
      const slope = await slopeAt(field, Array(field.count).fill(0.8));
      const inPatch = ([x, y]) => x * scale >= 16 && x * scale < 32 && y * scale < 8;
      const patch = lattice(level.grid.cells).flatMap((p, cell) =>
        inPatch(p) ? [slope[cell]] : [],
      );
      slopes.push(sum(patch) / patch.length);
    }
    expect(slopes[1] / slopes[0]).toBeCloseTo(1, 1);
  });

  test('filters a flat face as the cone does, and keeps solid solid up to the border', async () => {
    const { model } = await loadModel(cantilever([20, 12]));
    const settings = { radius: 3, price: 0, cutoff: 0 };
    const field = new FilteredDesign(device.arena, finestLevel(model), elasticity(model), settings);
    field.smooth(
      device.arena.upload(Float32Array.from(lattice([20, 12]), ([x]) => Number(x >= 8))),
    );
    const cone = lattice([7, 7]).map(([x, y]) => [
      x - 3,
      Math.max(3 - Math.hypot(x - 3, y - 3), 0),
    ]);
    const expected = lattice([20, 12]).map(
      ([x]) => sum(cone.map(([dx, w]) => (x + dx >= 8 ? w : 0))) / sum(cone.map(([, w]) => w)),
    );
    const density = await device.floats(field.density, field.count);
    expect(distance(density, expected)).toBeLessThan(1e-6);
    expect(largest(density)).toBe(1);
  });
});
