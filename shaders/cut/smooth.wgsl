// x += weight · D⁻¹(b − A·x), once cut/forces has filled the slots.
// #include common/entry
// #include cut/collect

struct Params {
  first: u32,
  threads: u32,
  weight: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read> inverseDiagonal: array<Vec>;
@group(0) @binding(5) var<storage, read> b: array<Vec>;
@group(0) @binding(6) var<storage, read_write> x: array<Vec>;

fn kernel(node: u32) {
  x[node] += params.weight * inverseDiagonal[node] * (b[node] - collect(node));
}
