// The second half of the matrix-free product: the sum of the slots that belong to a node.
// #include vec

@group(0) @binding(1) var<storage, read> slots: array<Vec>;
@group(0) @binding(2) var<storage, read> slotStarts: array<u32>;
@group(0) @binding(3) var<storage, read> slotList: array<u32>;

fn collect(node: u32) -> Vec {
  var sum = Vec();
  let end = slotStarts[node + 1u];
  for (var i = slotStarts[node]; i < end; i++) {
    sum += slots[slotList[i]];
  }
  return sum;
}
