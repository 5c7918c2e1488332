import { expect, test } from 'vitest';
import { evaluate, optimize } from '../../src/index.ts';
import { flawsOf } from '../design/soundness.ts';
import { heavyBeam, slenderBeam, starvedBeam, unevenBeam } from '../design/thin-problems.ts';
import { isOnShape, stoppedWhen, evaluateExport } from '../support/shapes.ts';
import { flatObj } from '../verify/parts.ts';

const backend = 'cpu';

/** The verified figures of a run, which must be those of one piece at the problem's volume. */
async function shapeOf(problem) {
  const { record, design } = await optimize(problem, { backend });
  expect(record.history.some(isOnShape)).toBe(true);
  expect(record.shape.pieces).toBe(1);
  expect(record.shape.volumeFraction).toBeLessThan(1.005 * problem.volumeFraction);
  expect(flawsOf(problem, design).filter((flaw) => flaw !== 'too little material')).toEqual([]);
  return record.shape;
}

test('a volume that pays for few cells gives a shape that beats two plain bars', async () => {
  const problem = starvedBeam();
  // A strut along the bottom and a tie from the top of the wall, each of half the volume.
  const depth = 1.415;
  const bars = flatObj(
    [
      [0, 0],
      [32, 0],
      [32, depth],
      [0, depth],
    ],
    [
      [0, 16 - depth],
      [32, 0],
      [32, depth],
      [0, 16],
    ],
  );
  const plain = (await evaluate(problem, { backend, shape: { name: 'bars.obj', bytes: bars } }))
    .shape;
  expect(plain.volumeFraction).toBeCloseTo(problem.volumeFraction, 2);
  expect((await shapeOf(problem)).objective).toBeLessThan(plain.objective);
});

test('a load 1/30 of another keeps its thin members', async () => {
  const problem = unevenBeam(30);
  const stout = await evaluateExport(problem, await optimize(unevenBeam(3), { backend }));
  expect((await shapeOf(problem)).objective).toBeLessThan(stout.shape.objective);
});

test('a run that is stopped on the shape, after its search, gives a whole design', async () => {
  const problem = starvedBeam();
  const { record, design, surface } = await optimize(problem, {
    backend,
    ...stoppedWhen(isOnShape),
  });
  expect(record.status).toBe('interrupted');
  expect(flawsOf(problem, design)).toEqual([]);
  expect(surface.triangles.length).toBeGreaterThan(0);
  const { objective } = await evaluate(problem, { backend, design, verify: false });
  expect(record.objective / objective).toBeCloseTo(1, 2);
});

test('a beam of 30 times its load is far stiffer than one shaped without its weight', async () => {
  const problem = heavyBeam(30);
  const plain = await evaluateExport(problem, await optimize(slenderBeam(), { backend }));
  expect((await shapeOf(problem)).objective).toBeLessThan(0.8 * plain.shape.objective);
});
