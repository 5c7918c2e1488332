import { float, word } from './vec';

// As in selection/cut.wgsl, but in bytes.
const NEVER: u32 = 0xffffffff;
const RECORD: u32 = 16;
const REMAINING: u32 = 4;
const TAKEN: u32 = 8;

function addToBins(
  keys: usize,
  measures: usize,
  cuts: usize,
  histogram: usize,
  count: u32,
  cut: u32,
  shift: u32,
): void {
  const higher = i32x4.splat(0xffffff00 << shift);
  const threshold = i32x4.splat(word(cuts, 4 * cut));
  for (let first: u32 = 0; first < count; first += 4) {
    const four = v128.load(keys + 4 * first);
    const inside = v128.andnot(
      i32x4.eq(v128.and(four, higher), threshold),
      i32x4.eq(four, i32x4.splat(NEVER)),
    );
    for (let lanes = i32x4.bitmask(inside); lanes; lanes &= lanes - 1) {
      const cell = first + ctz(lanes);
      if (cell >= count) break;
      const bin = histogram + 4 * ((word(keys, cell) >> shift) & 255);
      store<u32>(bin, load<u32>(bin) + word(measures, cell));
    }
  }
}

export function histogram(
  keys: usize,
  measures: usize,
  cuts: usize,
  histogram: usize,
  count: u32,
  cut: u32,
  shift: u32,
): void {
  addToBins(keys, measures, cuts, histogram, count, cut, shift);
}

export function narrow(histogram: usize, cuts: usize, cut: u32, shift: u32): void {
  const record = cuts + RECORD * cut;
  let budget = load<u32>(record + REMAINING);
  let bin: u32 = 0;
  while (bin < 255 && word(histogram, bin) <= budget) budget -= word(histogram, bin++);
  store<u32>(record, load<u32>(record) | (bin << shift));
  store<u32>(record + REMAINING, budget);
  for (bin = 0; bin < 256; bin++) store<u32>(histogram + 4 * bin, 0);
}

export function bracket(
  keys: usize,
  measures: usize,
  cuts: usize,
  histogram: usize,
  count: u32,
  cut: u32,
): void {
  for (let shift = 24; shift >= 0; shift -= 8) {
    addToBins(keys, measures, cuts, histogram, count, cut, shift);
    narrow(histogram, cuts, cut, shift);
  }
}

/** An integer that orders as the float does. Adding zero takes the sign off −0. */
function keyOf(value: f32): u32 {
  const bits = reinterpret<i32>(value + 0);
  return bits ^ ((bits >> 31) | 0x80000000);
}

export function keys(
  first: u32,
  end: u32,
  values: usize,
  design: usize,
  measures: usize,
  keys: usize,
  voidSign: f32,
  solidSign: f32,
  ceiling: f32,
): void {
  for (let cell = first; cell < end; cell++) {
    const direction = float(design, cell) > 0.5 ? solidSign : voidSign;
    const value = direction * float(values, cell);
    const candidate = direction !== 0 && word(measures, cell) > 0 && value < ceiling;
    store<u32>(keys + 4 * cell, candidate ? keyOf(value) : NEVER);
  }
}

export function band(
  first: u32,
  end: u32,
  keys: usize,
  measures: usize,
  cuts: usize,
  band: usize,
  cut: u32,
): void {
  const threshold = word(cuts, 4 * cut);
  for (let cell = first; cell < end; cell++)
    store<u32>(band + 4 * cell, word(keys, cell) === threshold ? word(measures, cell) : 0);
}

export function flip(
  first: u32,
  end: u32,
  keys: usize,
  measures: usize,
  bandOffsets: usize,
  cuts: usize,
  trial: usize,
  cut: u32,
): void {
  const threshold = word(cuts, 4 * cut),
    remaining = load<u32>(cuts + RECORD * cut + REMAINING);
  let taken: u32 = 0;
  for (let cell = first; cell < end; cell++) {
    const key = word(keys, cell);
    if (key > threshold || key === NEVER) continue;
    if (key === threshold && word(bandOffsets, cell) + word(measures, cell) > remaining) continue;
    store<f32>(trial + 4 * cell, 1 - float(trial, cell));
    taken += word(measures, cell);
  }
  atomic.add<u32>(cuts + RECORD * cut + TAKEN, taken);
}

export function change(
  first: u32,
  end: u32,
  slope: usize,
  design: usize,
  trial: usize,
  measures: usize,
  cuts: usize,
  result: usize,
  cut: u32,
): void {
  let taken: u32 = 0;
  for (let cell = first; cell < end; cell++) {
    const step = float(trial, cell) - float(design, cell);
    store<f32>(result + 4 * cell, step * float(slope, cell) * f32(word(measures, cell)));
    if (step < 0) taken += word(measures, cell);
  }
  atomic.add<u32>(cuts + RECORD * cut + TAKEN, taken);
}

export function misplaced(
  first: u32,
  end: u32,
  slope: usize,
  design: usize,
  measures: usize,
  cuts: usize,
  result: usize,
  cut: u32,
  bounded: u32,
): void {
  // Only a threshold below zero, whose key is its bits inverted, gives a multiplier.
  const key = word(cuts, 4 * cut);
  const threshold: f32 = bounded && key < keyOf(0) ? reinterpret<f32>(~key) : 0;
  let taken: u32 = 0;
  for (let cell = first; cell < end; cell++) {
    const g: f32 = (1 - 2 * float(design, cell)) * (float(slope, cell) - threshold);
    store<f32>(result + 4 * cell, g < 0 ? -g * f32(word(measures, cell)) : 0);
    if (g < 0 && float(design, cell) > 0.5) taken += word(measures, cell);
  }
  atomic.add<u32>(cuts + RECORD * cut + TAKEN, taken);
}
