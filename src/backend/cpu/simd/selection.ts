import { float, word } from './vec';

const NEVER: u32 = 0xffffffff;

export function histogram(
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
