import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from '../../../src/backend/cpu/heap.ts';

const [START, END] = [10, 210];
const step = fc.oneof(
  fc.record({ take: fc.integer({ min: 1, max: 60 }) }),
  fc.record({ giveBack: fc.nat() }),
);

test('a heap gives only free ranges, and refuses only if none is long enough', () => {
  const property = fc.property(fc.array(step, { size: 'large' }), (steps) => {
    const heap = new Heap(START, END);
    const map = Array.from({ length: END }, (_, at) => (at < START ? '#' : '.'));
    const held = [];
    for (const { take, giveBack } of steps) {
      if (take) {
        const start = heap.take(take);
        expect(start !== undefined).toBe(map.join('').includes('.'.repeat(take)));
        if (start === undefined) continue;
        expect(map.slice(start, start + take).join('')).toBe('.'.repeat(take));
        map.fill('#', start, start + take);
        held.push([start, take]);
      } else if (held.length > 0) {
        const [[start, bytes]] = held.splice(giveBack % held.length, 1);
        heap.giveBack(start, bytes);
        map.fill('.', start, start + bytes);
      }
    }
    for (const [start, bytes] of held) heap.giveBack(start, bytes);
    expect(heap.take(END - START)).toBe(START);
  });
  fc.assert(property, { seed: 1 });
});
