// The sum over a workgroup, with one barrier: barriers are very slow on software adapters.

var<workgroup> partials: array<f32, WORKGROUP>;

// Only thread 0 gets it.
fn groupSum(thread: u32, value: f32) -> f32 {
  partials[thread] = value;
  workgroupBarrier();
  var sum = 0.0;
  for (var other = 0u; thread == 0u && other < WORKGROUP; other++) {
    sum += partials[other];
  }
  return sum;
}
