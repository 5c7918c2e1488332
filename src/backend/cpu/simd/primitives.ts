// In a sum each thread takes a contiguous run, where a GPU's thread strides.
import { add, mul, NODE, total, within, word, zero } from './vec';

export function dot(
  first: u32,
  end: u32,
  threads: u32,
  a: usize,
  b: usize,
  result: usize,
  count: u32,
): void {
  const run = (count + threads - 1) / threads;
  for (let i = first; i < end; i++) {
    const stop = NODE * min((i + 1) * run, count);
    let at = NODE * i * run;
    let sum = zero();
    for (; at + 16 <= stop; at += 16) sum = add(sum, mul(v128.load(a + at), v128.load(b + at)));
    if (at < stop)
      sum = add(sum, v128.and(within(stop - at), mul(v128.load(a + at), v128.load(b + at))));
    store<f32>(result + 4 * i, total(sum));
  }
}

export function sum(
  first: u32,
  end: u32,
  threads: u32,
  values: usize,
  result: usize,
  count: u32,
  offset: u32,
): void {
  const run = (count + threads - 1) / threads;
  for (let i = first; i < end; i++) {
    const stop = 4 * min((i + 1) * run, count);
    let at = 4 * i * run;
    let lanes = zero();
    for (; at + 16 <= stop; at += 16) lanes = add(lanes, v128.load(values + at));
    if (at < stop) lanes = add(lanes, v128.and(within(stop - at), v128.load(values + at)));
    store<f32>(result + 4 * (offset + i), total(lanes));
  }
}

export function scanTotals(
  first: u32,
  end: u32,
  values: usize,
  totals: usize,
  count: u32,
  run: u32,
): void {
  for (let i = first; i < end; i++) {
    let sum: u32 = 0;
    for (let k = i * run, stop = min(k + run, count); k < stop; k++) sum += word(values, k);
    store<u32>(totals + 4 * i, sum);
  }
}

export function scanRuns(
  first: u32,
  end: u32,
  starts: usize,
  values: usize,
  count: u32,
  run: u32,
): void {
  for (let i = first; i < end; i++) {
    let sum = word(starts, i);
    for (let k = i * run, stop = min(k + run, count); k < stop; k++) {
      const value = word(values, k);
      store<u32>(values + 4 * k, sum);
      sum += value;
    }
  }
}

/** One thread a vector. JavaScript fills shared memory only an element at a time. */
export function clear(first: u32, end: u32, array: usize): void {
  for (let i = first; i < end; i++) v128.store(array + 16 * i, zero());
}
