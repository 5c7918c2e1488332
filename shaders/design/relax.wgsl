// Updates each grey density. bracket[0] is log₂ of 1/√λ, and `volumes` is summed to see whether that λ
// is too small.
// #include design/optimality
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  moveLimit: f32,
  volumeRate: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> design: array<f32>;
@group(0) @binding(2) var<storage, read> slope: array<f32>;
@group(0) @binding(3) var<storage, read> free: array<u32>;
@group(0) @binding(4) var<storage, read> bracket: array<f32>;
@group(0) @binding(5) var<storage, read_write> trial: array<f32>;
@group(0) @binding(6) var<storage, read_write> volumes: array<f32>;

fn kernel(cell: u32) {
  trial[cell] = updated(design[cell], params.volumeRate - slope[cell], bracket[0]);
  volumes[cell] = trial[cell] * f32(free[cell]);
}
