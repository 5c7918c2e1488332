// result[offset + g] = Σ a[k]·b[k] over workgroup g's share of the nodes.
// #include common/group-sum
// #include vec

struct Params {
  first: u32,
  threads: u32,
  count: u32,
  offset: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> a: array<Vec>;
@group(0) @binding(2) var<storage, read> b: array<Vec>;
@group(0) @binding(3) var<storage, read_write> result: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
  let i = params.first + id.x;
  var own = Vec();
  for (var k = i; k < params.count; k += params.threads) {
    own += a[k] * b[k];
  }
  let sum = groupSum(thread, total(own));
  if (thread == 0u) {
    result[params.offset + i / WORKGROUP] = sum;
  }
}
