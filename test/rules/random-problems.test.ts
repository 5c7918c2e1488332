import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cantilever, heatSink, inverter } from '../support/problems.ts';
import { runChecked } from './run.ts';

const between = (min, max) => fc.integer({ min, max });
const sometimes = (value) => fc.option(value, { nil: undefined, freq: 2 });

function problemsOf(size) {
  const axes = ['x', 'y', 'z'].slice(0, size.length);
  const direction = fc.constantFrom(...axes.flatMap((axis) => [`+${axis}`, `-${axis}`]));
  const fields = fc.record({
    symmetry: sometimes(fc.subarray(axes, { minLength: 1 })),
    extrude: size.length === 3 ? sometimes(fc.constantFrom('y', 'z')) : fc.constant(undefined),
    drawDirection: sometimes(direction),
    draftAngle: fc.constantFrom(undefined, 3, 12),
    toolRadius: fc.constantFrom(undefined, undefined, 1.5),
    sealedCavities: fc.constantFrom(undefined, false),
    minMemberSize: sometimes(fc.constantFrom(2, 2.5, 4)),
    overhang: sometimes(fc.record({ direction, angle: fc.constantFrom(30, 45, 70) })),
  });
  const goal = fc.constantFrom(
    { volumeFraction: 0.35 },
    { volumeFraction: 0.6 },
    { volumeFraction: undefined, volumePrice: 0.02 },
  );
  return fc
    .tuple(fc.constantFrom(cantilever, heatSink, inverter), fields, goal)
    .map(([make, { draftAngle, toolRadius, ...rules }, amount]) =>
      make(size, {
        ...rules,
        ...amount,
        draftAngle: rules.drawDirection && draftAngle,
        toolRadius: rules.overhang ? undefined : toolRadius,
      }),
    );
}

test('any rules together, in any physics, are held or refused by name', async () => {
  const sizes = fc.oneof(
    fc.tuple(between(30, 60), between(12, 30)),
    fc.tuple(between(12, 16), between(8, 9), between(8, 10)),
  );
  const numRuns = 16;
  let held = 0;
  const property = fc.asyncProperty(sizes.chain(problemsOf), async (problem) => {
    try {
      await runChecked(problem, { stride: 7 });
      held++;
    } catch (error) {
      if (error.code !== 'input') throw error;
      expect(error.message).toMatch(
        /symmetry|extrude|drawDirection|draftAngle|toolRadius|minMemberSize|overhang/,
      );
    }
  });
  await fc.assert(property, { seed: 7, numRuns });
  expect(held).toBeGreaterThan(numRuns / 2);
});
