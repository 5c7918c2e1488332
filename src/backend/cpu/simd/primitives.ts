// A workgroup's share is contiguous here, and is done by whoever has its first thread.
import { add, mul, NODE, total, within, word, zero } from './vec';

const WORKGROUP: u32 = 64;
/** Summing in blocks of so many bytes keeps the rounding as small as a workgroup's. */
const BLOCK: u32 = 1024;

function groupsBelow(thread: u32): u32 {
  return (thread + WORKGROUP - 1) / WORKGROUP;
}

/** Σ a·b over a range of bytes, or without b the sum of a. */
export function sumOver(a: usize, b: usize, start: u32, end: u32): f32 {
  let all = zero();
  for (let at = start; at < end;) {
    let lanes = zero();
    for (const stop = min(at + BLOCK, end); at < stop; at += 16) {
      const terms = b ? mul(v128.load(a + at), v128.load(b + at)) : v128.load(a + at);
      lanes = add(lanes, at + 16 <= stop ? terms : v128.and(within(stop - at), terms));
    }
    all = add(all, lanes);
  }
  return total(all);
}

export function dot(
  first: u32,
  end: u32,
  threads: u32,
  a: usize,
  b: usize,
  result: usize,
  count: u32,
  offset: u32,
): void {
  const share = (count + groupsBelow(threads) - 1) / groupsBelow(threads);
  for (let group = groupsBelow(first); group < groupsBelow(end); group++) {
    const stop = NODE * min((group + 1) * share, count);
    store<f32>(result + 4 * (offset + group), sumOver(a, b, NODE * group * share, stop));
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
  const share = (count + groupsBelow(threads) - 1) / groupsBelow(threads);
  for (let group = groupsBelow(first); group < groupsBelow(end); group++) {
    const stop = 4 * min((group + 1) * share, count);
    store<f32>(result + 4 * (offset + group), sumOver(values, 0, 4 * group * share, stop));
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
  const size = WORKGROUP * run;
  for (let group = groupsBelow(first); group < groupsBelow(end); group++) {
    let sum: u32 = 0;
    for (let k = group * size, stop = min(k + size, count); k < stop; k++) sum += word(values, k);
    store<u32>(totals + 4 * group, sum);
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
  const size = WORKGROUP * run;
  for (let group = groupsBelow(first); group < groupsBelow(end); group++) {
    let sum = word(starts, group);
    for (let k = group * size, stop = min(k + size, count); k < stop; k++) {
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
