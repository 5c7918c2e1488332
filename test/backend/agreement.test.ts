import { afterAll, describe, expect, test } from 'vitest';
import control from '../../meshes/source-control.json';
import control3d from '../../meshes/source-control-3d.json';
import { KERNELS } from '../../src/backend/cpu/kernels/index.ts';
import { Primitives } from '../../src/backend/primitives.ts';
import { boxAround, latticeOver } from '../../src/cut/lattice.ts';
import { FilteredDesign } from '../../src/design/filtered-design.ts';
import { Steps } from '../../src/design/steps.ts';
import { discretize } from '../../src/fem/analysis.ts';
import { finestLevel } from '../../src/grid/levels.ts';
import { evaluateModel, optimizeModel } from '../../src/jobs.ts';
import { elasticity } from '../../src/physics/elasticity.ts';
import { loadModel } from '../../src/problem/load.ts';
import { Shapes } from '../../src/shapes.ts';
import { cooledBlock, smallLink, stiffPin } from '../fixturing/parts.ts';
import { cycle } from '../../src/solver/cycle.ts';
import { assembled, deviceSolve, nodesOf, packing } from '../solver/reference.ts';
import { openDevice } from '../support/backend.ts';
import { distance, largest, lattice, random, sum } from '../support/numbers.ts';
import { cantilever, heatSink } from '../support/problems.ts';

const devices = [await openDevice('webgpu'), await openDevice('cpu')];
afterAll(() => devices.forEach(({ backend }) => backend.dispose()));

const shadersRun = new Set();
const { backend: wgsl } = devices[0];
const run = wgsl.run.bind(wgsl);
wgsl.run = (kernel, threads, ...rest) => {
  if (threads > 0) shadersRun.add(kernel);
  run(kernel, threads, ...rest);
};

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

  test('about a design on twice as many', async () => {
    const coarseCells = [...size, 1].slice(0, 3);
    const fineCells = coarseCells.map((n) => 2 * n - 1);
    const count = fineCells[0] * fineCells[1] * fineCells[2];
    const refined = ({ arena, backend, floats }) => {
      const [coarse, fine] = [arena.upload(Float32Array.from(design)), arena.allocate(count)];
      backend.run('design/refine', count, { coarse, fine, coarseCells, fineCells });
      return floats(fine, count);
    };
    expect(await disagreement(refined)).toBe(0);
  });

  test('about the objective of a design', async () => {
    const objective = async ({ backend }) => [
      (await evaluateModel(backend, model, design)).objective,
    ];
    expect(await disagreement(objective)).toBeLessThan(1e-5);
  });

  test.each([
    ['on a pin and a spring', smallLink],
    ['with a stiff pin', stiffPin],
    ['of a block that air cools', cooledBlock],
  ])('about the objective %s', async (_, problemIn) => {
    const { model } = await loadModel(problemIn(size.length));
    const objective = async ({ backend }) => [(await evaluateModel(backend, model)).objective];
    expect(await disagreement(objective)).toBeLessThan(1e-5);
  });

  const [tip] = cantilever(size).loads;
  const weight = {
    material: { youngsModulus: 1, poissonRatio: 0.3, density: 1 },
    loads: [tip, { acceleration: size.map(() => -0.001) }],
  };

  test.each([
    ['compliance', {}],
    ['compliance under its own weight', weight],
  ])('about the slope of its %s', async (_, overrides) => {
    const { model } = await loadModel(cantilever(size, overrides));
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

    test('about a cycle, whose small levels take one kernel or many', async () => {
      const cycled = (isSplit) => async (device) => {
        const { multigrid, operator } = await systemOn(device);
        const { levels, tail, repeatedDepth } = multigrid;
        expect(multigrid.tailDepth).toBe(1);
        if (isSplit)
          tail.assemble(levels, (multigrid.tailDepth = levels.length - 1), repeatedDepth);
        const { write, read } = await packing(device, operator);
        write(operator.storage.rhs, forces);
        multigrid.cycle();
        return read(operator.storage.correction);
      };
      const split = await cycled(true)(devices[1]);
      expect(await cycled(false)(devices[1])).toEqual(split);
      for (const isSplit of [false, true]) {
        expect(distance(await cycled(isSplit)(devices[0]), split)).toBeLessThan(
          1e-3 * largest(split),
        );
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

test('the back ends agree about the multiplier of a volume, found by one kernel or by many', async () => {
  const [next, count] = [random(9), 3001];
  const inputs = {
    design: Float32Array.from({ length: count }, next),
    slope: Float32Array.from({ length: count }, () => -next()),
    free: new Uint32Array(count).fill(2),
  };
  const multiplier =
    (isSplit) =>
    async ({ arena, backend, floats }) => {
      const args = { count, halvings: 13, stride: 4, limit: count, moveLimit: 0.2, volumeRate: 0 };
      for (const name in inputs) args[name] = arena.upload(inputs[name]);
      for (const name of ['bracket', 'trial', 'volumes']) args[name] = arena.allocate(count);
      if (!isSplit) backend.run('design/find-multiplier', 1, args);
      for (let k = 0; isSplit && k < args.halvings; k++) {
        backend.run('design/relax', count, args);
        backend.run('design/bisect', 1, { ...args, values: args.volumes, stride: 4 / 2 ** k });
      }
      backend.run('design/relax', count, args);
      expect(sum(await floats(args.volumes, count)) / args.limit).toBeCloseTo(1, 2);
      return (await floats(args.bracket, 1))[0];
    };
  const split = await multiplier(true)(devices[1]);
  for (const device of devices)
    for (const isSplit of [false, true])
      expect(await multiplier(isSplit)(device)).toBeCloseTo(split, 2);
});

test('the back ends agree about a selection among more cells than one workgroup takes', async () => {
  const [next, count] = [random(10), 20_001];
  const [values, ones] = [next, () => 1].map((value) =>
    Float32Array.from({ length: count }, value),
  );
  const chosen = ({ arena, floats }) => {
    const [keys, scratch, trial] = [0, 1, 2].map(() => arena.allocate(count));
    const arrays = { keys, scratch, measures: arena.upload(new Uint32Array(ones)) };
    new Steps(arena, new Primitives(arena, count), count, arrays).densest(
      arena.upload(values),
      777,
      trial,
    );
    return floats(trial, count);
  };
  expect(await disagreement(chosen)).toBe(0);
});

test('the back ends agree about a nudge, and the move limits after it', async () => {
  const next = random(8);
  const count = 1001;
  const field = (value) => Float32Array.from({ length: count }, value);
  const inputs = {
    design: field(next),
    slope: field(() => 2 - 6 * next()),
    moves: field((_, cell) => ((cell % 3) - 1) * 0.12 * next()),
    free: new Uint32Array(count).map(() => 9 * next()),
    bracket: Float32Array.of(-0.3),
    trial: field(() => 0),
    volumes: field(() => 0),
  };
  for (const output of ['trial', 'volumes', 'moves']) {
    const numbers = ({ arena, backend, floats }) => {
      const args = { moveLimit: 0.05, volumeRate: 0.5 };
      for (const name in inputs) args[name] = arena.upload(inputs[name]);
      backend.run('design/nudge', count, args);
      backend.run('design/adapt-moves', count, args);
      return floats(args[output], count);
    };
    expect(await disagreement(numbers)).toBeLessThan(1e-5);
  }
});

describe.each([
  ['a plate', cantilever([21, 11])],
  ['a block', cantilever([9, 5, 6])],
  ['a heated plate', heatSink([21, 19])],
  ['a heated block', heatSink([9, 7, 8])],
])('on the cut cells of %s with a hole, the back ends agree', async (_, whole) => {
  const center = whole.domain.box.max.map((side) => 0.47 * side);
  const problem = { ...whole, keepVoid: { sphere: { center, radius: 1.9 } } };
  const shapes = await Shapes.of(problem, await loadModel(problem), undefined, expect.unreachable);
  const { conditions } = shapes;
  const boundary = await shapes.boundaryOf();
  const cut = ({ arena }) =>
    discretize(arena, conditions, boundary, latticeOver(conditions.grid, [boxAround(boundary)], 0));

  test('about a solution', async () => {
    const solution = async (device) => {
      const { system, assembly } = cut(device);
      return (await system.solve(assembly.loadOf(0), { tolerance: 1e-6 })).u;
    };
    expect(await disagreement(solution)).toBeLessThan(1e-4);
  });

  test('about the smoother of every level', async () => {
    const diagonals = async (device) => {
      const { system } = cut(device);
      const all = system.multigrid.levels.map((level) =>
        system.download(level.storage.inverseDiagonal, 1, level),
      );
      return (await Promise.all(all)).flatMap((values) => Array.from(values, Math.log));
    };
    expect(await disagreement(diagonals)).toBeLessThan(1e-3);
  });

  test('that a cycle is the same if its small levels take one kernel or many', async () => {
    const cycled = (isSplit) => (device) => {
      const { system, assembly } = cut(device);
      const { multigrid, stiffness } = system;
      device.backend.write(stiffness.storage.rhs, system.padded(assembly.loadOf(0), 1));
      if (isSplit) cycle(device.backend, multigrid.on(device.backend));
      else multigrid.cycle();
      return system.download(stiffness.storage.correction, 1);
    };
    for (const device of devices) {
      const split = await cycled(true)(device);
      expect(distance(await cycled(false)(device), split)).toBeLessThan(1e-4 * largest(split));
    }
  });

  test.runIf(whole.physics === 'elasticity').each(['multiplyMass', 'multiplyStressed'])(
    'about %s',
    async (product) => {
      const numbers = (device) => {
        const { system } = cut(device);
        const next = random(4);
        const field = Float32Array.from({ length: center.length * system.mesh.nodeCount }, next);
        const coefficients = device.arena.upload(
          Float32Array.from({ length: 6 * system.mesh.count }, next),
        );
        const result = system.stiffness.vector('result');
        system.stiffness[product](system.upload(field, 1, 'x'), coefficients, result);
        return system.download(result, 1);
      };
      expect(await disagreement(numbers)).toBeLessThan(1e-5);
    },
  );

  test('about a multiple of a vector, by a factor on the device', async () => {
    const numbers = ({ arena, backend }) => {
      const { system } = cut({ arena });
      const { counts, variant } = system.stiffness;
      const next = random(6);
      const [x, sum] = ['x', 'sum'].map((name) =>
        system.upload(
          Float32Array.from({ length: variant.components * counts.nodes }, next),
          1,
          name,
        ),
      );
      backend.run(
        'cut/add-scaled',
        counts.nodes,
        { factor: arena.upload(Float32Array.of(-3)), x, sum },
        variant,
      );
      return system.download(sum, 1);
    };
    expect(await disagreement(numbers)).toBeLessThan(1e-6);
  });

  test.each(['energies', 'forces'])('about the %s under another law', async (output) => {
    const numbers = (device) => {
      const { arena, floats } = device;
      const { system } = cut(device);
      const { stiffness, mesh } = system;
      const next = random(3);
      const [x, weights] = [stiffness.words, mesh.count].map((length) =>
        arena.upload(Float32Array.from({ length }, next)),
      );
      const [energies, forces] = [arena.allocate(mesh.count), stiffness.vector('forces')];
      stiffness.elementEnergies(x, { lame: -0.4, shear: 1.1 }, energies);
      stiffness.multiplyWeighted(x, { lame: -0.4, shear: 1.1 }, weights, forces);
      return output === 'energies' ? floats(energies, mesh.count) : system.download(forces, 1);
    };
    expect(await disagreement(numbers)).toBeLessThan(1e-4);
  });
});

test('the back ends agree about the shape of a lug with a stiff pin', async () => {
  const problem = stiffPin(2);
  const shapes = await Shapes.of(problem, await loadModel(problem), undefined, () => undefined);
  const boundary = await shapes.boundaryOf();
  const objective = async ({ backend }) => [
    (await shapes.verify(backend, boundary)).shape.objective,
  ];
  expect(await disagreement(objective)).toBeLessThan(1e-3);
});

test('the tests above have compared every kernel', () => {
  expect(Object.keys(KERNELS).filter((kernel) => !shadersRun.has(kernel))).toEqual([]);
});
