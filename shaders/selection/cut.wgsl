// What the selection kernels share. Cells are taken in the order of their keys, and ties by index.

// No cell with this key is ever taken.
const NEVER = 0xffffffffu;

// A search's record, at cuts[4·cut]. Once it ends, μ{key < threshold} ≤ budget < μ{key ≤ threshold}.
const THRESHOLD = 0u;
// The budget at first, and in the end what is left of it for the band {key = threshold}.
const REMAINING = 1u;
// The measure of the cells taken.
const TAKEN = 2u;

// An integer that orders as the float does.
fn keyOf(value: f32) -> u32 {
  let bits = select(bitcast<u32>(value), 0u, value == 0.0);
  return select(bits | 0x80000000u, ~bits, bits >= 0x80000000u);
}

fn valueOf(key: u32) -> f32 {
  return bitcast<f32>(select(~key, key & 0x7fffffffu, key >= 0x80000000u));
}
