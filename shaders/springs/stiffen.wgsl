// Adds a sparse vector to the diagonal whose inverse is stored.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> nodes: array<u32>;
@group(0) @binding(2) var<storage, read> values: array<Vec>;
@group(0) @binding(3) var<storage, read_write> inverseDiagonal: array<Vec>;

fn kernel(i: u32) {
  let inverse = inverseDiagonal[nodes[i]];
  inverseDiagonal[nodes[i]] = inverse / (Vec(1.0) + inverse * values[i]);
}
