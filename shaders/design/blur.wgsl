// One axis of the filter: result[i] = Σ_k weights[|k|] · source[i + k·stride], zero off the grid.
// It is symmetric, so it also serves the transpose.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  stride: u32,
  extent: u32,
  reach: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> weights: array<f32>;
@group(0) @binding(2) var<storage, read> source: array<f32>;
@group(0) @binding(3) var<storage, read_write> result: array<f32>;

fn kernel(cell: u32) {
  let along = cell / params.stride % params.extent;
  var sum = weights[0] * source[cell];
  for (var k = 1u; k <= params.reach; k++) {
    var pair = 0.0;
    if (k <= along) {
      pair = source[cell - k * params.stride];
    }
    if (along + k < params.extent) {
      pair += source[cell + k * params.stride];
    }
    sum += weights[k] * pair;
  }
  result[cell] = sum;
}
