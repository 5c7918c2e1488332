import { expect, test } from 'vitest';
import { findPieces } from '../../src/grid/pieces.ts';
import { evaluateModel, optimizeModel } from '../../src/jobs.ts';
import { loadModel } from '../../src/problem/load.ts';
import { describeOnDevice } from '../support/backend.ts';
import { lattice, sum } from '../support/numbers.ts';
import { cantilever, heatSink, inverter } from '../support/problems.ts';

/** 2×2 patches in which two solid cells meet at a corner alone. */
function countHinges(size, design) {
  const at = (p) => design[p.reduceRight((index, x, axis) => index * size[axis] + x, 0)];
  const planes =
    size.length === 2
      ? [[0, 1]]
      : [
          [0, 1],
          [0, 2],
          [1, 2],
        ];
  const isHinge = (p, [a, b]) => {
    if (p[a] + 1 === size[a] || p[b] + 1 === size[b]) return false;
    const [pa, pb] = [p.with(a, p[a] + 1), p.with(b, p[b] + 1)];
    return at(p) === at(pa.with(b, pb[b])) && at(pa) === at(pb) && at(p) !== at(pa);
  };
  return sum(lattice(size).map((p) => planes.filter((plane) => isHinge(p, plane)).length));
}

describeOnDevice('optimized designs', (device) => {
  async function optimize(problem) {
    const { model } = await loadModel(problem);
    const result = await optimizeModel(device.backend, model, {});
    const objectiveOf = async (design) =>
      (await evaluateModel(device.backend, model, design)).objective;
    const pieces = findPieces([...model.grid.cells, 1].slice(0, 3), result.design).count;
    return { ...result, objectiveOf, pieces };
  }

  // A software adapter would take a minute over the larger ones.
  const sizes = (plane, solid) => (device.kind === 'cpu' ? [[plane], [solid]] : [[plane]]);

  test.each(sizes([48, 48], [16, 16, 16]))(
    'a heat sink of %j cells beats a straight fin',
    async (size) => {
      const sink = {
        box: {
          min: size.map((n) => n * 0.375).with(0, 0),
          max: size.map((n) => n * 0.625).with(0, 0),
        },
      };
      const { design, record, objectiveOf, pieces } = await optimize(
        heatSink(size, { sinks: [{ region: sink }] }),
      );
      const offAxis = (p) => Math.hypot(...p.slice(1).map((x) => x + 0.5 - size[0] / 2));
      const distances = lattice(size).map(offAxis);
      const reach = distances.toSorted((a, b) => a - b)[sum(design)];
      expect([pieces, sum(design)]).toEqual([1, Math.floor(0.3 * design.length)]);
      expect(record.objective).toBeLessThan(
        0.5 * (await objectiveOf(Uint8Array.from(distances, (d) => d <= reach))),
      );
    },
  );

  test.each(sizes([64, 32], [24, 16, 16]))(
    'an inverter of %j cells inverts, on no hinge',
    async (size) => {
      const { design, fields, objectiveOf, pieces } = await optimize(inverter(size));
      const travelAt = (node) => fields[0].values[node * size.length];
      expect(travelAt(0)).toBeGreaterThan(0);
      expect(travelAt(size[0])).toBeLessThan(-0.1 * travelAt(0));
      expect(await objectiveOf(design)).toBeLessThan(0);
      expect(await objectiveOf(undefined)).toBeGreaterThan(0);
      expect([pieces, countHinges(size, design)]).toEqual([1, 0]);
    },
  );

  test('a price finds a volume that costs less than much more or much less would', async () => {
    const [size, volumePrice] = device.kind === 'cpu' ? [[60, 30], 0.12] : [[28, 14], 0.55];
    const priced = await optimize(cantilever(size, { volumeFraction: undefined, volumePrice }));
    const { cost, objective, volumeFraction } = priced.record;
    expect(cost).toBeCloseTo(objective + volumePrice * sum(priced.design), 8);
    for (const factor of [0.6, 1.6]) {
      const { record, design } = await optimize(
        cantilever(size, { volumeFraction: factor * volumeFraction }),
      );
      expect(cost).toBeLessThan(record.objective + volumePrice * sum(design));
    }
  });
});
