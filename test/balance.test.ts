import { expect, onTestFinished, test } from 'vitest';
import { openBackend } from '../src/backend/open.ts';
import { evaluateModel, optimizeModel } from '../src/jobs.ts';
import { loadModel } from '../src/problem/load.ts';
import { evaluate } from './support/cells.ts';
import { lattice } from './support/numbers.ts';
import { cantilever } from './support/problems.ts';

const SIZE = [24, 12];
const beam = cantilever(SIZE);
const torque = { region: { box: { min: [20, 4], max: [24, 8] } }, torque: 5 };

/** A back end that has had no self-check, and whose cells are `factor` times too stiff. */
async function stiffened(factor) {
  const backend = await openBackend('cpu');
  onTestFinished(() => backend.dispose());
  const run = backend.run.bind(backend);
  backend.run = (kernel, threads, args, variant) => {
    const moduli = 'lame' in args && { lame: factor * args.lame, shear: factor * args.shear };
    run(kernel, threads, { ...args, ...moduli }, variant);
  };
  return backend;
}

test.each([
  ['a force', 0, beam],
  ['a force', 0.8, beam],
  ['a force in 3D', 1.25, cantilever([12, 6, 6])],
  ['a torque alone', 2, { ...beam, loads: [torque] }],
])('under %s, an analysis with %d times the stiffness is refused', async (_, factor, problem) => {
  const { model } = await loadModel(problem);
  expect((await evaluateModel(await stiffened(1), model)).cases[0].reactions).toHaveLength(1);
  await expect(evaluateModel(await stiffened(factor), model)).rejects.toMatchObject({
    code: 'solver',
    message: expect.stringMatching(/reactions of load case "default" do not balance/),
  });
});

test('so is an optimization', async () => {
  const { model } = await loadModel(beam);
  await expect(optimizeModel(await stiffened(2), model, {})).rejects.toThrow(/do not balance/);
});

test('a very slender beam is not', async () => {
  const { cases } = await evaluate(cantilever([1000, 4]), { backend: 'cpu' });
  expect(cases[0].reactions[0].force[1] / -cases[0].load.force[1]).toBeCloseTo(1, 1);
});

test.each([
  ['misses its support', ([x]) => x > 0],
  ['is empty', () => false],
])('a design that %s has an objective, a warning and no reactions', async (_, isSolid) => {
  const design = Uint8Array.from(lattice(SIZE), (p) => Number(isSolid(p)));
  const { objective, cases, warnings } = await evaluate(beam, { backend: 'cpu', design });
  expect(objective).toBeGreaterThan(1e5);
  expect(cases[0].reactions).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/only void holds load case "default"/)]);
});
