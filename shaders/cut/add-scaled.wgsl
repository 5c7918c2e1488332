// sum += factor[0]·x, for a factor that is on the device.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> factor: array<f32>;
@group(0) @binding(2) var<storage, read> x: array<Vec>;
@group(0) @binding(3) var<storage, read_write> sum: array<Vec>;

fn kernel(node: u32) {
  sum[node] += factor[0] * x[node];
}
