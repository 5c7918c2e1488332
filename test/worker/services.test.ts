import { expect, test } from 'vitest';
import { Services } from '../../src/worker/services.ts';
import { INCH_3MF } from './parts.ts';

test("a 3MF part is shown in the problem's unit", async () => {
  const job = {
    problem: { units: { length: 'cm' } },
    files: new Map([['a.3mf', new Blob([INCH_3MF])]]),
  };
  const { bounds } = await new Services().loadPart({ mesh: 'a.3mf' }, job);
  expect(bounds.max).toEqual(Array(3).fill(expect.closeTo(5.08)));
});
