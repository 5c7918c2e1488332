// All four passes of selection/histogram and selection/narrow, for as few cells as one workgroup takes.
// #include selection/cut

struct Params {
  count: u32,
  cut: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> keys: array<u32>;
@group(0) @binding(2) var<storage, read> measures: array<u32>;
@group(0) @binding(3) var<storage, read_write> cuts: array<u32>;

// Each pass has bins of its own, so that it needs one barrier.
var<workgroup> bins: array<atomic<u32>, 1024>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(local_invocation_index) thread: u32) {
  let record = 4u * params.cut;
  var threshold = 0u;
  var budget = cuts[record + REMAINING];
  for (var byte = 0u; byte < 4u; byte++) {
    let shift = 24u - 8u * byte;
    for (var cell = thread; cell < params.count; cell += WORKGROUP) {
      let key = keys[cell];
      if (key != NEVER && (key & (0xffffff00u << shift)) == threshold) {
        atomicAdd(&bins[256u * byte + ((key >> shift) & 255u)], measures[cell]);
      }
    }
    workgroupBarrier();
    var bin = 0u;
    for (; bin < 255u; bin++) {
      let measure = atomicLoad(&bins[256u * byte + bin]);
      if (measure > budget) {
        break;
      }
      budget -= measure;
    }
    threshold |= bin << shift;
  }
  storageBarrier();
  if (thread == 0u) {
    cuts[record + THRESHOLD] = threshold;
    cuts[record + REMAINING] = budget;
  }
}
