type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/** The array itself if it has room for `length` entries, or else a longer copy. */
export function withRoom<Array extends Numbers>(array: Array, length: number): Array {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => Array)(Math.ceil(1.5 * length));
  longer.set(array);
  return longer;
}
