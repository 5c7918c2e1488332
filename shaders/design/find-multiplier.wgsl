// All the rounds of design/relax and design/bisect, for as few cells as one workgroup takes.
// #include common/group-sum
// #include design/optimality

struct Params {
  count: u32,
  halvings: u32,
  stride: f32,
  limit: f32,
  moveLimit: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> design: array<f32>;
@group(0) @binding(2) var<storage, read> slope: array<f32>;
@group(0) @binding(3) var<storage, read> free: array<u32>;
@group(0) @binding(4) var<storage, read_write> bracket: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(local_invocation_index) thread: u32) {
  var stride = params.stride;
  for (var halving = 0u; halving < params.halvings; halving++) {
    let power = bracket[0];
    var own = 0.0;
    for (var cell = thread; cell < params.count; cell += WORKGROUP) {
      own += updated(design[cell], -slope[cell], power) * f32(free[cell]);
    }
    storageBarrier();
    let volume = groupSum(thread, own);
    if (thread == 0u) {
      bracket[0] = power + select(stride, -stride, volume > params.limit);
    }
    stride /= 2.0;
    storageBarrier();
    workgroupBarrier();
  }
}
