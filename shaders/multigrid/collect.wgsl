// The second half of the matrix-free product: the sum of a node's slots.

@group(0) @binding(1) var<storage, read> slots: array<Vec>;

fn collect(node: u32) -> Vec {
  if (ONE_SLOT) {
    return slots[node];
  }
  let stride = params.threads;
  var sum = slots[node] + slots[node + stride];
  sum += slots[node + 2u * stride] + slots[node + 3u * stride];
  if (DIMENSION == 3u) {
    sum += slots[node + 4u * stride] + slots[node + 5u * stride];
    sum += slots[node + 6u * stride] + slots[node + 7u * stride];
  }
  return sum;
}
