// As in selection/cut.wgsl.
export const NEVER = 0xffffffff;
export const [THRESHOLD, REMAINING, TAKEN] = [0, 1, 2];
const KEY_OF_ZERO = 2 ** 31;

export function valueOf(key: number): number {
  return new Float32Array(Uint32Array.of(key >= KEY_OF_ZERO ? key - KEY_OF_ZERO : ~key).buffer)[0];
}
