// coarse = Pᵀ·fine over active nodes, with P the linear interpolation. One thread a coarse node.
// #include common/entry
// #include multigrid/restriction

struct Params {
  first: u32,
  threads: u32,
  coarseNodes: vec3u,
  fineNodes: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> coarseList: array<u32>;
@group(0) @binding(2) var<storage, read> fineRanks: array<u32>;
@group(0) @binding(3) var<storage, read> fine: array<Vec>;
@group(0) @binding(4) var<storage, read_write> coarse: array<Vec>;

fn fineRank(index: u32) -> u32 {
  return fineRanks[index];
}

fn fineValue(rank: u32) -> Vec {
  return fine[rank];
}

fn kernel(node: u32) {
  coarse[node] = restricted(coarseList[node], params.coarseNodes, params.fineNodes);
}
