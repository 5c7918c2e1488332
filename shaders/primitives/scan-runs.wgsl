// The way down of a prefix sum: the i-th run becomes its exclusive prefix sum, from starts[i].
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  count: u32,
  run: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> starts: array<u32>;
@group(0) @binding(2) var<storage, read_write> values: array<u32>;

fn kernel(i: u32) {
  let end = min((i + 1u) * params.run, params.count);
  var sum = starts[i];
  for (var k = i * params.run; k < end; k++) {
    let value = values[k];
    values[k] = sum;
    sum += value;
  }
}
