export const EPSILON = 2 ** -23;

/** Uniform numbers in [0, 1), the same for the same seed. */
export function random(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
export const largest = (values) => values.reduce((most, v) => Math.max(most, Math.abs(v)), 0);
export const distance = (a, b) => largest(Array.from(a, (value, i) => value - b[i]));

/** Every point of a box of integers, with the first axis running fastest. */
export function lattice(counts) {
  return counts.reduce(
    (points, count) => [...Array(count).keys()].flatMap((k) => points.map((p) => [...p, k])),
    [[]],
  );
}
