// The way up of a prefix sum: totals[i] is the sum of the i-th run of values.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  count: u32,
  run: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<u32>;
@group(0) @binding(2) var<storage, read_write> totals: array<u32>;

fn kernel(i: u32) {
  let end = min((i + 1u) * params.run, params.count);
  var sum = 0u;
  for (var k = i * params.run; k < end; k++) {
    sum += values[k];
  }
  totals[i] = sum;
}
