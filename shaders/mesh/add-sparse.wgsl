// result += a sparse vector over the dense nodes. Entries at inactive nodes are dropped.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> nodes: array<u32>;
@group(0) @binding(2) var<storage, read> values: array<Vec>;
@group(0) @binding(3) var<storage, read> nodeRanks: array<u32>;
@group(0) @binding(4) var<storage, read_write> result: array<Vec>;

fn kernel(i: u32) {
  let node = nodes[i];
  let rank = nodeRanks[node];
  if (nodeRanks[node + 1u] > rank) {
    result[rank] += values[i];
  }
}
