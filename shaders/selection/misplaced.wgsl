// With λ ≥ 0 the multiplier of the volume bound, which is minus the threshold of a search over
// all slopes: each cell's part of the instationarity ∫ |min(0, g_λ)|, g_λ = (1 − 2χ)(slope + λ).
// Without a bound λ is 0. The search's TAKEN gains the solid cells that would rather be void.
// #include common/entry
// #include selection/cut

struct Params {
  first: u32,
  threads: u32,
  cut: u32,
  bounded: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> slope: array<f32>;
@group(0) @binding(2) var<storage, read> design: array<f32>;
@group(0) @binding(3) var<storage, read> measures: array<u32>;
@group(0) @binding(4) var<storage, read_write> cuts: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> result: array<f32>;

fn kernel(cell: u32) {
  let found = min(atomicLoad(&cuts[4u * params.cut + THRESHOLD]), keyOf(0.0));
  let threshold = select(keyOf(0.0), found, params.bounded == 1u);
  let g = (1.0 - 2.0 * design[cell]) * (slope[cell] - valueOf(threshold));
  result[cell] = max(-g, 0.0) * f32(measures[cell]);
  if (g < 0.0 && design[cell] > 0.5) {
    atomicAdd(&cuts[4u * params.cut + TAKEN], measures[cell]);
  }
}
