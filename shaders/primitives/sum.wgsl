// result[offset + i] = Σ values[i + k·threads]
// Each thread sums a serial run: barriers are very slow on software adapters.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  count: u32,
  offset: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read_write> result: array<f32>;

fn kernel(i: u32) {
  var sum = 0.0;
  for (var k = i; k < params.count; k += params.threads) {
    sum += values[k];
  }
  result[params.offset + i] = sum;
}
