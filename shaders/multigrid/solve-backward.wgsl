// x = L⁻ᵀy, with the factors of multigrid/factor. One thread an unknown.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> matrix: array<f32>;
@group(0) @binding(2) var<storage, read> y: array<f32>;
@group(0) @binding(3) var<storage, read_write> x: array<f32>;

fn kernel(j: u32) {
  let n = params.threads;
  var sum = 0.0;
  for (var i = j; i < n; i++) {
    sum += matrix[2u * n * i + n + j] * y[i];
  }
  x[j / COMPONENTS * STRIDE + j % COMPONENTS] = sum;
}
