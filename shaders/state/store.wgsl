// Keeps a solution on the dense nodes, where it outlives the mesh. `known` tells where it holds.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> nodeRanks: array<u32>;
@group(0) @binding(2) var<storage, read> x: array<Vec>;
@group(0) @binding(3) var<storage, read_write> dense: array<Vec>;
@group(0) @binding(4) var<storage, read_write> known: array<u32>;

fn kernel(node: u32) {
  let rank = nodeRanks[node];
  known[node] = nodeRanks[node + 1u] - rank;
  if (known[node] == 1u) {
    dense[node] = x[rank];
  }
}
