// The matrix S of springs to ground, by rows of blocks over the dense nodes. A block is COMPONENTS
// vectors, one for each of its rows.

@group(0) @binding(1) var<storage, read> rowNodes: array<u32>;
@group(0) @binding(2) var<storage, read> starts: array<u32>;
@group(0) @binding(3) var<storage, read> columns: array<u32>;
@group(0) @binding(4) var<storage, read> blocks: array<Vec>;
@group(0) @binding(5) var<storage, read> nodeRanks: array<u32>;

fn isActive(node: u32) -> bool {
  return nodeRanks[node + 1u] > nodeRanks[node];
}
