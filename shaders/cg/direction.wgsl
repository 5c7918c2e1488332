// p = z + β·p, with β = rᵀz over the last iteration's.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
  now: u32,
  before: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> scalars: array<f32>;
@group(0) @binding(2) var<storage, read> z: array<Vec>;
@group(0) @binding(3) var<storage, read_write> p: array<Vec>;

fn kernel(node: u32) {
  let last = scalars[params.before];
  p[node] = z[node] + select(0.0, scalars[params.now] / last, last > 0.0) * p[node];
}
