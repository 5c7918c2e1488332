// Each cell's part of the predicted change ∫_D g dμ, with D where the trial differs from the design.
// The search's TAKEN gains the measure of the cells that the step removes.
// #include common/entry
// #include selection/cut

struct Params {
  first: u32,
  threads: u32,
  cut: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> slope: array<f32>;
@group(0) @binding(2) var<storage, read> design: array<f32>;
@group(0) @binding(3) var<storage, read> trial: array<f32>;
@group(0) @binding(4) var<storage, read> measures: array<u32>;
@group(0) @binding(5) var<storage, read_write> cuts: array<atomic<u32>>;
@group(0) @binding(6) var<storage, read_write> result: array<f32>;

fn kernel(cell: u32) {
  let change = trial[cell] - design[cell];
  result[cell] = change * slope[cell] * f32(measures[cell]);
  if (change < 0.0) {
    atomicAdd(&cuts[4u * params.cut + TAKEN], measures[cell]);
  }
}
