// The way down of a prefix sum: the g-th block of WORKGROUP·run values becomes its exclusive prefix
// sum, from starts[g]. Each thread takes one run of it.

struct Params {
  first: u32,
  count: u32,
  run: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> starts: array<u32>;
@group(0) @binding(2) var<storage, read_write> values: array<u32>;

var<workgroup> runSums: array<u32, WORKGROUP>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
  let i = params.first + id.x;
  let end = min((i + 1u) * params.run, params.count);
  var own = 0u;
  for (var k = i * params.run; k < end; k++) {
    own += values[k];
  }
  runSums[thread] = own;
  workgroupBarrier();
  var sum = starts[i / WORKGROUP];
  for (var other = 0u; other < thread; other++) {
    sum += runSums[other];
  }
  for (var k = i * params.run; k < end; k++) {
    let value = values[k];
    values[k] = sum;
    sum += value;
  }
}
