// fine += P·coarse, except at fixed unknowns.
// #include common/entry
// #include multigrid/interpolation

struct Params {
  first: u32,
  threads: u32,
  coarseNodes: vec3u,
  fineNodes: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> fineList: array<u32>;
@group(0) @binding(2) var<storage, read> coarseRanks: array<u32>;
@group(0) @binding(3) var<storage, read> inverseDiagonal: array<Vec>;
@group(0) @binding(4) var<storage, read> coarse: array<Vec>;
@group(0) @binding(5) var<storage, read_write> fine: array<Vec>;

fn coarseRank(index: u32) -> u32 {
  return coarseRanks[index];
}

fn coarseValue(rank: u32) -> Vec {
  return coarse[rank];
}

fn kernel(node: u32) {
  let mean = interpolated(fineList[node], params.coarseNodes, params.fineNodes);
  fine[node] += select(Vec(), mean, inverseDiagonal[node] > Vec());
}
