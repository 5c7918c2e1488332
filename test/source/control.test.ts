import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Control } from '../../src/source/control.ts';
import { describeOnDevice } from '../support/backend.ts';
import { dot, lattice, random, sum } from '../support/numbers.ts';

/** Random leaves with a state and a g each, on finest cells of random weight. */
function randomMesh(cells, seed) {
  const next = random(seed);
  const drawn = new Map();
  const once = (key, draw) => drawn.get(key) ?? drawn.set(key, draw()).get(key);
  const keyOf = (p, size) => `${size} ${p.map((x) => x >> size)}`;
  return lattice(cells).map((p) => {
    let size = 3;
    while (size > 0 && once(`split ${keyOf(p, size)}`, () => next() < 0.6)) size--;
    const key = keyOf(p, size);
    // Whole numbers keep g exact in f32, and make ties.
    const leaf = once(key, () => ({
      solid: Number(next() < 0.5),
      g: Math.floor(next() * 24) - 18,
    }));
    return { ...leaf, key, size, weight: next() < 0.05 ? 0 : 1 + Math.floor(next() * 3) };
  });
}

/** The least ∫_D g dμ over all sets of measure at most `radius`, cells or not. */
function bestChange(mesh, radius) {
  let change = 0;
  for (const { g, weight } of mesh.toSorted((a, b) => a.g - b.g)) {
    const taken = g < 0 ? Math.min(weight, radius) : 0;
    change += g * taken;
    radius -= taken;
  }
  return change;
}

describeOnDevice('the step on leaves of mixed size and weight', (device) => {
  test.each([[[29, 22]], [[11, 9, 8]]])('keeps its guarantees on %j cells', async (cells) => {
    let splits = 0;
    const inputs = [
      fc.nat(),
      fc.integer({ min: 1, max: 1500 }),
      fc.integer({ min: 110, max: 900 }),
    ];
    const property = fc.asyncProperty(...inputs, async (seed, radius, allowance) => {
      const { arena, backend } = device;
      const mesh = randomMesh(cells, seed);
      const weights = Uint32Array.from(mesh, ({ weight }) => weight);
      const free = weights.map((weight) => Number(weight > 0));
      const control = new Control(
        arena,
        { grid: { cells }, free, kept: free.map(() => 0) },
        weights,
        3,
      );
      backend.write(
        control.sizes,
        Uint32Array.from(mesh, ({ size }) => size),
      );
      control.assign(Float32Array.from(mesh, ({ solid }) => solid));
      backend.write(
        control.derivatives,
        Float32Array.from(mesh, (c) => (1 - 2 * c.solid) * c.g * c.weight),
      );

      const step = await control.step(radius, allowance);
      const [design, trial] = [
        await device.floats(control.design),
        await device.floats(control.trial),
      ];
      const sizes = await device.words(control.sizes);
      const flipped = mesh.map(({ weight }, i) => (trial[i] !== design[i] ? weight : 0));
      const change = dot(
        flipped,
        mesh.map(({ g }) => g),
      );
      expect([...design]).toEqual(mesh.map(({ solid }) => solid));
      expect([step.added + step.removed, step.change]).toEqual([sum(flipped), change]);
      expect(step.instationarity).toBe(-bestChange(mesh, Infinity));
      expect(sum(flipped)).toBeLessThanOrEqual(radius);
      expect(change).toBeLessThanOrEqual(bestChange(mesh, radius) + allowance);

      const threshold = bestChange(mesh, radius + 1) - bestChange(mesh, radius);
      for (const { key, g } of mesh.filter(({ size }, i) => sizes[i] !== size)) {
        const measure = sum(mesh.map((cell) => (cell.key === key ? cell.weight : 0)));
        expect(g).toBe(threshold);
        expect(measure).toBeGreaterThan(allowance / (-2 * threshold));
        splits++;
      }
      arena.release();
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
    expect(splits).toBeGreaterThan(0);
  });
});
