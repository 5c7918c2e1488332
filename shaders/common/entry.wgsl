// The entry point of kernels whose threads are independent: calls kernel(i) for i < params.threads.
// Large dispatches are two-dimensional, as one dimension holds only 65,535 workgroups.

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let i = id.x + id.y * groups.x * WORKGROUP;
  if (i < params.threads) {
    kernel(i);
  }
}
