import { describe, expect, test } from 'vitest';
import { FilteredDesign } from '../../src/design/filtered-design.ts';
import { finestLevel } from '../../src/grid/levels.ts';
import { physicsOf } from '../../src/jobs.ts';
import { Tracking } from '../../src/physics/tracking.ts';
import { loadModel } from '../../src/problem/load.ts';
import { cooledBlock, movedLink, smallLink, stiffPin } from '../fixturing/parts.ts';
import { describeOnDevice } from '../support/backend.ts';
import { dot, lattice, random, sum } from '../support/numbers.ts';
import { cantilever, heatSink, inverter, sourceControl } from '../support/problems.ts';

const SIZES = { 2: [16, 8], 3: [8, 8, 8] };
const evenLoad = (size) => ({
  loads: [
    {
      region: { box: { min: size.map(() => 0).with(0, size[0]), max: size } },
      force: size.map(() => 1),
    },
  ],
});
const PHYSICS = {
  elasticity: (size, resolution) => cantilever(size, { resolution, ...evenLoad(size) }),
  heat: (size, resolution) => heatSink(size, { resolution }),
  mechanism: (size, resolution) => inverter(size, { resolution }),
  'elasticity at a price': (size, resolution) =>
    cantilever(size, {
      resolution,
      ...evenLoad(size),
      volumeFraction: undefined,
      volumePrice: 0.5,
    }),
  'source control': (size, resolution) => sourceControl(size.length, resolution),
};

const weighty = (size) => {
  const [{ region, force }] = evenLoad(size).loads;
  const acceleration = size.map((_, axis) => (axis === 1 ? -0.01 : 0.002));
  return cantilever(size, {
    material: { youngsModulus: 1, poissonRatio: 0.3, density: 1 },
    loads: [
      { region, force, case: 'push' },
      { region, force: force.with(0, 0), case: 'hang' },
      { acceleration, case: 'hang' },
    ],
    caseWeights: { push: 0.3 },
  });
};
/** These follow a sum of unlike terms, which need not converge under refinement. */
const ENGINEERING = {
  'a lug with a stiff pin': (size) => stiffPin(size.length),
  'a link whose pin is moved': (size) => movedLink(size.length),
  'a block that air cools': (size) => cooledBlock(size.length),
  'a link on a pin and a spring': (size) => smallLink(size.length),
  'weighted cases with weight': weighty,
};

describeOnDevice('the gradient', (device) => {
  /** A function from a design to its value and each cell's derivative. */
  async function differentiable(problem) {
    const { model } = await loadModel(problem);
    const [level, { arena, backend }] = [finestLevel(model), device];
    const count = level.free.length;
    if (model.physics === 'source-control') {
      const tracking = new Tracking(arena, model, level, { charge() {} });
      await tracking.assemble();
      const derivatives = arena.allocate(count);
      const at = async (design) => ({
        value: await tracking.differentiate(arena.upload(design), 0, derivatives),
        slope: (await device.floats(derivatives, count)).map((d) => d * tracking.derivativeUnit),
      });
      return { at, level };
    }
    const { cellSize, cells } = model.grid;
    const settings = { radius: 2.5 / cellSize, price: 0.3 / count, cutoff: 0 };
    const field = new FilteredDesign(arena, level, physicsOf(model), settings);
    const marginal = (model.volumePrice ?? 0) * cellSize ** cells.length;
    const at = async (design) => {
      backend.write(field.trial, design);
      const outlay = { total: marginal * (dot(design, level.free) + sum(level.kept)), marginal };
      const evaluated = await field.evaluate(await field.prepare(), { tolerance: 1e-5 }, outlay);
      field.accept(evaluated);
      const slope = (await device.floats(field.slope, count)).map(
        (d, cell) => d * level.free[cell],
      );
      return { value: evaluated.value, slope };
    };
    return { at, level };
  }

  async function expectSecondOrder(problem) {
    const { at, level } = await differentiable(problem);
    const next = random(11);
    const design = new Float32Array(level.free).map(() => Number(next() < 0.7));
    const flip = design.map((x) => (x && next() < 0.5 ? -1 : 0));
    const { value, slope } = await at(design);
    const remainders = [];
    for (const share of [0.1, 0.05, 0.025]) {
      const moved = await at(design.map((x, cell) => x + share * flip[cell]));
      remainders.push(Math.abs(moved.value - value - share * dot(slope, flip)));
    }
    for (const k of [1, 2])
      expect(Math.log2(remainders[k - 1] / remainders[k])).toBeCloseTo(2, 0.5);
  }

  test.each(
    Object.keys(ENGINEERING).flatMap((name) => [
      [name, [16, 8]],
      [name, [6, 4, 4]],
    ]),
  )('of %s on %j cells leaves a Taylor remainder of second order', (name, size) =>
    expectSecondOrder(ENGINEERING[name](size)),
  );

  const cases = Object.keys(PHYSICS).flatMap((name) =>
    [2, 3].map((dimension) => [name, dimension]),
  );
  describe.each(cases)('of %s in %iD', (name, dimension) => {
    const size = SIZES[dimension];

    test('leaves a Taylor remainder of second order', () =>
      expectSecondOrder(PHYSICS[name](size, size[0])));

    test('converges under refinement', async () => {
      const blocks = [];
      for (const scale of dimension === 2 ? [2, 4, 8] : [1, 2, 4]) {
        const { at, level } = await differentiable(PHYSICS[name](size, scale * size[0]));
        const parents = lattice(level.grid.cells).map((p) =>
          p.map((index) => Math.floor(index / scale)),
        );
        const inHole = (p) => p[0] >= 3 && p[0] < 5 && p[1] >= 3 && p[1] < 5;
        const { slope } = await at(Float32Array.from(parents, (p) => Number(!inHole(p))));
        // Integrals of g over the first grid's cells, away from the ends, whose kept layer thins.
        const integrals = new Map();
        parents.forEach((p, cell) => {
          if (p[0] < 2 || p[0] >= size[0] - 2) return;
          integrals.set(`${p}`, (integrals.get(`${p}`) ?? 0) + slope[cell]);
        });
        blocks.push([...integrals.values()]);
      }
      const gap = (a, b) => sum(a.map((value, i) => Math.abs(value - b[i])));
      expect(gap(blocks[1], blocks[2])).toBeLessThan(0.7 * gap(blocks[0], blocks[1]));
      expect(gap(blocks[1], blocks[2])).toBeLessThan(0.2 * sum(blocks[2].map(Math.abs)));
    });
  });
});
