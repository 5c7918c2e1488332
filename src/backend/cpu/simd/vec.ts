/** Bytes of one node's unknowns, which fill the low lanes of a vector. */
export const NODE: u32 = COMPONENTS === 3 ? 16 : 4 * COMPONENTS;
export const CORNERS: u32 = 1 << DIMENSION;
export const ROWS: u32 = CORNERS / 2;

export function zero(): v128 {
  return f32x4(0, 0, 0, 0);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function scaled(factor: f32, v: v128): v128 {
  return mul(f32x4.splat(factor), v);
}

export function total(v: v128): f32 {
  const pairs = add(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** 1 in the lanes whose bit is set. */
export function fromBits(bits: u32): v128 {
  const lanes = v128.and(i32x4.splat(bits), i32x4(1, 2, 4, 8));
  return v128.and(i32x4.gt_s(lanes, zero()), f32x4(1, 1, 1, 1));
}

/** v, but 0 at the fixed unknowns, which have no inverse diagonal. */
export function whereFree(inverseDiagonal: v128, v: v128): v128 {
  return v128.and(v, f32x4.gt(inverseDiagonal, zero()));
}

export function word(array: usize, index: u32): u32 {
  return load<u32>(array + 4 * index);
}

export function float(array: usize, index: u32): f32 {
  return load<f32>(array + 4 * index);
}

export function loadNode(address: usize): v128 {
  if (COMPONENTS === 1) return v128.load32_zero(address);
  return COMPONENTS === 2 ? v128.load64_zero(address) : v128.load(address);
}

export function storeNode(address: usize, v: v128): void {
  if (COMPONENTS === 1) v128.store32_lane(address, v, 0);
  else if (COMPONENTS === 2) v128.store64_lane(address, v, 0);
  else v128.store(address, v);
}

/** All bits set in the lanes that lie within so many bytes. */
export function within(bytes: u32): v128 {
  return i32x4.gt_s(i32x4.splat(bytes), i32x4(0, 4, 8, 12));
}

/** Stores the vector at byte `at` of an array of nodes, but nothing from byte `stop` on. */
export function storeUpTo(stop: u32, array: usize, at: u32, v: v128): void {
  if (NODE === 16 || at + 16 <= stop) v128.store(array + at, v);
  else v128.store(array + at, v128.bitselect(v, v128.load(array + at), within(stop - at)));
}

export function copyNodes(source: usize, target: usize, count: u32): void {
  for (let at: u32 = 0, stop = NODE * count; at < stop; at += 16) {
    storeUpTo(stop, target, at, v128.load(source + at));
  }
}
