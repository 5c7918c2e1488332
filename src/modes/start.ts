import type { Mesh } from '../fem/mesh.ts';
import type { NodalField } from '../fem/system.ts';

/** The same on every run, and with no symmetry that could hide a mode. */
function noise(length: number, seed: number): NodalField {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return new Float32Array(length).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    return (state ^= state << 5) / 2 ** 31;
  });
}

/** A block of `size` vectors: the known ones, and then noise. Nothing moves on the `loose` elements. */
export function startingBlock(
  { dimension, corners, nodeCount }: Mesh,
  components: number,
  known: readonly NodalField[],
  size: number,
  loose: Iterable<number>,
): NodalField[] {
  const block = [...known];
  while (block.length < size) block.push(noise(components * nodeCount, block.length));
  for (const element of loose) {
    for (const node of corners.subarray(element << dimension, (element + 1) << dimension))
      for (const field of block) field.fill(0, components * node, components * (node + 1));
  }
  return block;
}
