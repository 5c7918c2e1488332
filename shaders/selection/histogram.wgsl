// Adds each cell's measure to the bin of its key's byte at `shift`, if the higher bytes are the
// threshold's so far. Integer sums are exact, so the order of the atomics does not matter.
// #include selection/cut

struct Params {
  first: u32,
  threads: u32,
  count: u32,
  cut: u32,
  shift: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> keys: array<u32>;
@group(0) @binding(2) var<storage, read> measures: array<u32>;
@group(0) @binding(3) var<storage, read> cuts: array<u32>;
@group(0) @binding(4) var<storage, read_write> histogram: array<atomic<u32>>;

var<workgroup> bins: array<atomic<u32>, 256>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
  let higher = 0xffffff00u << params.shift;
  let threshold = cuts[4u * params.cut + THRESHOLD];
  for (var cell = params.first + id.x; cell < params.count; cell += params.threads) {
    let key = keys[cell];
    if (key != NEVER && (key & higher) == threshold) {
      atomicAdd(&bins[(key >> params.shift) & 255u], measures[cell]);
    }
  }
  workgroupBarrier();
  for (var bin = thread; bin < 256u; bin += WORKGROUP) {
    atomicAdd(&histogram[bin], atomicLoad(&bins[bin]));
  }
}
