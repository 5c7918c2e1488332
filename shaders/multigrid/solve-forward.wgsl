// y = D⁻¹L⁻¹b, with the factors of multigrid/factor. One thread an unknown.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> matrix: array<f32>;
@group(0) @binding(2) var<storage, read> b: array<f32>;
@group(0) @binding(3) var<storage, read_write> y: array<f32>;

fn kernel(i: u32) {
  let row = 2u * params.threads * i;
  var sum = 0.0;
  for (var j = 0u; j <= i; j++) {
    sum += matrix[row + params.threads + j] * b[j / COMPONENTS * STRIDE + j % COMPONENTS];
  }
  let pivot = matrix[row + i];
  y[i] = select(0.0, sum / pivot, pivot > 0.0);
}
