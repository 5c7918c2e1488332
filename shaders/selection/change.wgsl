// Each cell's part of the predicted change ∫_D g dμ, with D where the trial differs from the design.
// #include common/entry

struct Params {
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> slope: array<f32>;
@group(0) @binding(2) var<storage, read> design: array<f32>;
@group(0) @binding(3) var<storage, read> trial: array<f32>;
@group(0) @binding(4) var<storage, read> measures: array<u32>;
@group(0) @binding(5) var<storage, read_write> result: array<f32>;

fn kernel(cell: u32) {
  result[cell] = (trial[cell] - design[cell]) * slope[cell] * f32(measures[cell]);
}
