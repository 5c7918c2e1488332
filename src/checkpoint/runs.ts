// Run-length coding of 32-bit words. Designs and solutions are mostly long runs of one value, and
// deflate would take longer than the steps between two checkpoints.
// A token is a count times two, plus 1 for a run. One word follows a run, and else that many.

const SHORTEST_RUN = 4;

export function encodeRuns(words: Uint32Array): Uint32Array {
  const coded = new Uint32Array(words.length + 1);
  let [size, copied] = [0, 0];
  const copyUpTo = (end: number): void => {
    if (end === copied) return;
    coded[size++] = 2 * (end - copied);
    coded.set(words.subarray(copied, end), size);
    size += end - copied;
  };
  for (let start = 0, end = 0; start < words.length; start = end) {
    while (end < words.length && words[end] === words[start]) end++;
    if (end - start < SHORTEST_RUN) continue;
    copyUpTo(start);
    coded[size++] = 2 * (end - start) + 1;
    coded[size++] = words[start];
    copied = end;
  }
  copyUpTo(words.length);
  return coded.slice(0, size);
}

const tokenAfter = (coded: Uint32Array, at: number): number =>
  at + 1 + (coded[at] & 1 || coded[at] >>> 1);

/** Nothing, and no memory taken, unless the code holds exactly `length` words. */
export function decodeRuns(
  coded: Uint32Array,
  length: number,
): Uint32Array<ArrayBuffer> | undefined {
  let [at, size] = [0, 0];
  for (; at < coded.length; at = tokenAfter(coded, at)) size += coded[at] >>> 1;
  if (at !== coded.length || size !== length) return undefined;
  const words = new Uint32Array(length);
  for ([at, size] = [0, 0]; at < coded.length; at = tokenAfter(coded, at)) {
    const count = coded[at] >>> 1;
    if (coded[at] & 1) words.fill(coded[at + 1], size, size + count);
    else words.set(coded.subarray(at + 1, at + 1 + count), size);
    size += count;
  }
  return words;
}
