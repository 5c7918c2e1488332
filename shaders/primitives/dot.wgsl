// result[i] = Σ a[i + k·threads] · b[i + k·threads]
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
  count: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> a: array<Vec>;
@group(0) @binding(2) var<storage, read> b: array<Vec>;
@group(0) @binding(3) var<storage, read_write> result: array<f32>;

fn kernel(i: u32) {
  var sum = Vec();
  for (var k = i; k < params.count; k += params.threads) {
    sum += a[k] * b[k];
  }
  result[i] = total(sum);
}
