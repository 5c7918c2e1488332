import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FilteredDesign } from '../../src/design/filtered-design.ts';
import { sharp } from '../../src/design/passes.ts';
import { Steps } from '../../src/design/steps.ts';
import { coarserLevel, finestLevel } from '../../src/grid/levels.ts';
import { elasticity } from '../../src/physics/elasticity.ts';
import { loadModel } from '../../src/problem/load.ts';
import { describeOnDevice } from '../support/backend.ts';
import { dot, random, sum } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

describeOnDevice('steps under a volume bound', (device) => {
  async function fieldsOf(size) {
    const keepVoid = { sphere: { center: size.map((side) => side / 2), radius: 2 } };
    const { model } = await loadModel(cantilever(size, { keepVoid }));
    const [physics, finest] = [elasticity(model), finestLevel(model)];
    return [finest, coarserLevel(finest)].map(
      (level) => new FilteredDesign(device.arena, level, physics, sharp(physics)),
    );
  }

  test('are the best that any split of the radius into removals and additions gives', async () => {
    const [field] = await fieldsOf([17, 9]);
    const { free } = field.level;
    const arrays = { measures: field.free, keys: field.scratch[0], scratch: field.scratch[1] };
    const steps = new Steps(device.arena, field.analysis.system.primitives, field.count, arrays);
    const cases = [fc.nat(), fc.integer({ min: 2, max: 60 }), fc.integer({ min: -20, max: 20 })];
    const property = fc.asyncProperty(...cases, async (seed, radius, excess) => {
      const next = random(seed);
      const design = new Float32Array(free).map((open) => Number(open && next() < 0.5));
      const slope = design.map(() => -1 - Math.floor(next() * 40));
      device.backend.write(field.design, design);
      device.backend.write(field.slope, slope);
      const step = await steps.bounded(field, radius, sum(design), sum(design) - excess);
      const trial = await device.floats(field.trial, field.count);

      const shed = Math.sign(excess) * Math.min(Math.abs(excess), Math.floor(radius / 2));
      const slopesOf = (state) => [...slope].filter((_, i) => free[i] && design[i] === state);
      const [solids, voids] = [
        slopesOf(1).sort((a, b) => b - a),
        slopesOf(0).sort((a, b) => a - b),
      ];
      let best = Infinity;
      for (let out = Math.max(shed, 0); 2 * out - shed <= radius; out++) {
        best = Math.min(best, sum(voids.slice(0, out - shed)) - sum(solids.slice(0, out)));
      }
      expect(sum(design) - sum(trial)).toBe(shed);
      expect(step.removed + step.added).toBe(sum(trial.map((x, i) => Math.abs(x - design[i]))));
      expect(step.removed + step.added).toBeLessThanOrEqual(radius);
      expect([step.change, dot(trial, slope) - dot(design, slope)]).toEqual([best, best]);
    });
    await fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test.each([[[17, 9]], [[9, 7, 5]]])(
    'refinement keeps a set and its measure on %j',
    async (size) => {
      const [fine, coarse] = await fieldsOf(size);
      const next = random(5);
      const design = new Float32Array(coarse.count).map(() => Number(next() < 0.5));
      device.backend.write(coarse.design, design);
      fine.inherit(coarse);
      const refined = await device.floats(fine.design, fine.count);
      expect(dot(refined, fine.level.free)).toBe(dot(design, coarse.level.free));
      const back = coarserLevel({
        ...fine.level,
        free: fine.level.free.map((n, i) => n * refined[i]),
      });
      expect(back.free).toEqual(coarse.level.free.map((n, i) => n * design[i]));
    },
  );
});
