import { add, mul, zero } from './vec';

/** The four cells from `cell`, or zero where their place along the axis is off the grid. */
function onGrid(source: usize, cell: u32, places: v128, extent: u32): v128 {
  const inside = i32x4.lt_u(places, i32x4.splat(extent));
  return v128.any_true(inside) ? v128.and(inside, v128.load(source + 4 * cell)) : zero();
}

export function blur(
  first: u32,
  end: u32,
  weights: usize,
  source: usize,
  result: usize,
  stride: u32,
  extent: u32,
  reach: u32,
): void {
  // A span is a row for a blur along x, and else the cells at one place along the axis.
  const span = stride === 1 ? extent : stride;
  const lanes = stride === 1 ? i32x4(0, 1, 2, 3) : zero();
  for (let cell = first; cell < end;) {
    const stop = min(end, cell - (cell % span) + span);
    let along = (cell / stride) % extent;
    for (; cell < stop; cell += 4, along += stride === 1 ? 4 : 0) {
      const inner = along >= reach && along + 3 + reach < extent;
      const places = i32x4.add(i32x4.splat(along), lanes);
      let sum = mul(v128.load32_splat(weights), v128.load(source + 4 * cell));
      for (let k: u32 = 1; k <= reach; k++) {
        const below = cell - k * stride,
          above = cell + k * stride;
        const pair = inner
          ? add(v128.load(source + 4 * below), v128.load(source + 4 * above))
          : add(
              onGrid(source, below, i32x4.sub(places, i32x4.splat(k)), extent),
              onGrid(source, above, i32x4.add(places, i32x4.splat(k)), extent),
            );
        sum = add(sum, mul(v128.load32_splat(weights + 4 * k), pair));
      }
      storeFloats(result + 4 * cell, sum, stop - cell);
    }
    cell = stop;
  }
}

/** Writes nothing past the count, not even what was there: that may be another thread's. */
function storeFloats(address: usize, v: v128, count: u32): void {
  if (count >= 4) return v128.store(address, v);
  v128.store32_lane(address, v, 0);
  if (count > 1) v128.store32_lane(address + 4, v, 1);
  if (count > 2) v128.store32_lane(address + 8, v, 2);
}
