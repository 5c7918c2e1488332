// result = M·x, for a square matrix by rows, whose size is a multiple of 4. One thread a row.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> matrix: array<vec4f>;
@group(0) @binding(2) var<storage, read> x: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> result: array<f32>;

fn kernel(row: u32) {
  let width = params.threads / 4u;
  var sum = vec4f();
  for (var j = 0u; j < width; j++) {
    sum += matrix[row * width + j] * x[j];
  }
  result[row] = dot(sum, vec4f(1.0));
}
