// The entry point of kernels whose threads are independent: calls kernel(i) for i < params.threads.
// A long run comes in several dispatches of whole workgroups, each from its params.first.

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i < params.threads) {
    kernel(i);
  }
}
