/** Visits the entries that are not zero, in order. Most of a large grid's are, and it skips them by fours. */
export function forEachNonZero(values: Uint8Array, visit: (index: number) => void): void {
  const { buffer, byteOffset, length } = values;
  const words = byteOffset % 4 ? new Int32Array() : new Int32Array(buffer, byteOffset, length >> 2);
  for (let word = 0; word < words.length; word++) {
    if (words[word] === 0) continue;
    for (let i = 4 * word; i < 4 * word + 4; i++) if (values[i]) visit(i);
  }
  for (let i = 4 * words.length; i < length; i++) if (values[i]) visit(i);
}

/** 1 where an entry has this value, and 0 elsewhere. */
export function where(values: Uint8Array, value: number): Uint8Array {
  const flags = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) if (values[i] === value) flags[i] = 1;
  return flags;
}
