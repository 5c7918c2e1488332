import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPieces } from '../../src/grid/pieces.ts';
import { evaluate, optimize } from '../../src/index.ts';
import { sum } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

const backend = 'cpu';
const at = (min, max = min) => ({ box: { min, max } });

test('a beam on rollers ends in one piece, on its supports, at its volume', async () => {
  const between = (min, max) => fc.integer({ min, max });
  const sizes = fc.oneof(
    fc.tuple(between(30, 70), between(12, 30)),
    fc.tuple(between(14, 22), between(1, 9), between(10, 12)),
  );
  const inputs = [
    sizes,
    fc.constantFrom(0.2, 0.5, 0.97),
    fc.constantFrom(0, 0.3, 0.49),
    between(1, 12),
  ];
  const property = fc.asyncProperty(...inputs, async (size, volumeFraction, poissonRatio, x) => {
    const zero = size.map(() => 0);
    const problem = cantilever(size, {
      volumeFraction,
      material: { youngsModulus: 1, poissonRatio },
      supports: [
        { region: at(zero, size.with(0, 0)), fix: ['x'] },
        {
          region: at(zero.with(0, size[0]), size.with(-1, 0)),
          fix: ['y', 'z'].slice(0, size.length - 1),
        },
      ],
      loads: [{ region: at(size.with(0, x)), force: zero.with(-1, -1) }],
    });
    const { design, record } = await optimize(problem, { backend });
    expect(sum(design)).toBe(Math.floor(volumeFraction * design.length + 1e-9));
    expect(findPieces([...size, 1].slice(0, 3), design).count).toBe(1);
    // This solves for the void too, which would show if it had to hold the design.
    const { objective } = await evaluate(problem, { backend, design });
    expect(record.objective / objective).toBeCloseTo(1, 2);
  });
  await fc.assert(property, { seed: 8, numRuns: 20 });
});

test('too little material to reach the support is refused before any solve', async () => {
  const onProgress = () => expect.unreachable();
  const problem = cantilever([60, 10], { volumeFraction: 0.09 });
  await expect(optimize(problem, { backend, onProgress })).rejects.toThrow(
    /^volumeFraction: .* too little/,
  );
});
