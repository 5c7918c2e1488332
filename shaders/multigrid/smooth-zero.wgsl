// x = weight · D⁻¹b: the first sweep, which starts from zero and needs no product.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
  weight: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> inverseDiagonal: array<Vec>;
@group(0) @binding(2) var<storage, read> b: array<Vec>;
@group(0) @binding(3) var<storage, read_write> x: array<Vec>;

fn kernel(node: u32) {
  x[node] = params.weight * inverseDiagonal[node] * b[node];
}
