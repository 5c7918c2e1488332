// result[offset + g] = the sum of workgroup g's share of the values. Each thread takes a serial run.
// #include common/group-sum

struct Params {
  first: u32,
  threads: u32,
  count: u32,
  offset: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read_write> result: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
  let i = params.first + id.x;
  var own = 0.0;
  for (var k = i; k < params.count; k += params.threads) {
    own += values[k];
  }
  let sum = groupSum(thread, own);
  if (thread == 0u) {
    result[params.offset + i / WORKGROUP] = sum;
  }
}
