import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { torque } from '../../demo/model/glyphs.ts';

test('the arrow of a torque turns about its moment by the right-hand rule', () => {
  const moments = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(
      moments.filter((moment) => moment.some(Boolean)),
      (moment) => {
        const [{ bends, tip }] = torque([0, 0, 0], moment, 1).arrows;
        const turn = new Vector3(...bends.at(-1)).cross(new Vector3(...tip));
        expect(turn.angleTo(new Vector3(...moment))).toBeLessThan(1e-6);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});
