// The way up of a prefix sum: totals[g] is the sum of the g-th block of WORKGROUP·run values.

struct Params {
  first: u32,
  count: u32,
  run: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<u32>;
@group(0) @binding(2) var<storage, read_write> totals: array<u32>;

var<workgroup> blockSum: atomic<u32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
  let block = (params.first + id.x) / WORKGROUP;
  let size = WORKGROUP * params.run;
  let end = min((block + 1u) * size, params.count);
  var own = 0u;
  for (var k = block * size + thread; k < end; k += WORKGROUP) {
    own += values[k];
  }
  atomicAdd(&blockSum, own);
  workgroupBarrier();
  if (thread == 0u) {
    totals[block] = atomicLoad(&blockSum);
  }
}
