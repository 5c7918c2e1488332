// One step of the search for the multiplier of design/relax or design/nudge. The volume that it gave
// is the sum of the values. One workgroup.
// #include common/group-sum

struct Params {
  count: u32,
  limit: f32,
  stride: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read_write> bracket: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(local_invocation_index) thread: u32) {
  var own = 0.0;
  for (var k = thread; k < params.count; k += WORKGROUP) {
    own += values[k];
  }
  let volume = groupSum(thread, own);
  if (thread == 0u) {
    bracket[0] += select(params.stride, -params.stride, volume > params.limit);
  }
}
