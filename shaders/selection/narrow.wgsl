// A prefix sum of the histogram finds the bin in which the budget runs out, which fixes one more
// byte of the threshold. If it never does, the threshold grows to NEVER. One workgroup.
// #include selection/cut

struct Params {
  cut: u32,
  shift: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> histogram: array<u32>;
@group(0) @binding(2) var<storage, read_write> cuts: array<u32>;

const RUN = 256u / WORKGROUP;
var<workgroup> totals: array<u32, WORKGROUP>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(local_invocation_index) thread: u32) {
  let record = 4u * params.cut;
  let budget = cuts[record + REMAINING];
  for (var k = 0u; k < RUN; k++) {
    totals[thread] += histogram[thread * RUN + k];
  }
  workgroupBarrier();
  storageBarrier();
  var below = 0u;
  for (var other = 0u; other < thread; other++) {
    below += totals[other];
  }
  for (var bin = thread * RUN; bin < (thread + 1u) * RUN; bin++) {
    let through = below + histogram[bin];
    if (below <= budget && (budget < through || bin == 255u)) {
      cuts[record + THRESHOLD] |= bin << params.shift;
      cuts[record + REMAINING] = budget - below;
    }
    below = through;
    histogram[bin] = 0u;
  }
}
