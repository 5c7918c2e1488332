// x += weight · D⁻¹(b − A·x), once element/forces has filled the slots.
// #include common/entry
// #include vec
// #include multigrid/collect

struct Params {
  first: u32,
  threads: u32,
  weight: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(2) var<storage, read> springs: array<Vec>;
@group(0) @binding(3) var<storage, read> inverseDiagonal: array<Vec>;
@group(0) @binding(4) var<storage, read> b: array<Vec>;
@group(0) @binding(5) var<storage, read_write> x: array<Vec>;

fn kernel(node: u32) {
  let old = x[node];
  let residual = b[node] - collect(node) - springs[node] * old;
  x[node] = old + params.weight * inverseDiagonal[node] * residual;
}
