import { writeCheckpoint } from '../../src/checkpoint/format.ts';
import { hashOf } from '../../src/checkpoint/hash.ts';
import { encodeRuns } from '../../src/checkpoint/runs.ts';
import { mutate } from './mutate.ts';
import { chance } from './random.ts';

const grid = { origin: [0, 0], cellSize: 0.5, cells: [4, 3] };
const placed = { grid, design: Uint8Array.of(1, 1, 1, 1, 1, 0, 1, 0, 0, 0, 0, 0) };
const block = encodeRuns(Uint32Array.of(3, 3, 3, 3, 3, 8));

/** A damaged checkpoint. Most get the hash of their damage, or they would go no further. */
export function mutatedCheckpoint(): Uint8Array {
  const bytes = mutate(
    writeCheckpoint({
      problem: { resolution: 7 },
      seconds: 1.5,
      latest: placed,
      initial: chance(0.5) ? placed : undefined,
      recording: { marks: 2, trace: 9, arrays: [block], reads: [block, block] },
    }),
  );
  if (bytes.length < 16 || chance(0.2)) return bytes;
  const sealed = Uint8Array.from(bytes.subarray(0, bytes.length & ~3));
  const words = new Uint32Array(sealed.buffer);
  words[3] = hashOf(words.subarray(4));
  return sealed;
}
