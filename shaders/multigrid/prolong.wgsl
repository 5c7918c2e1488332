// fine += P·coarse, except at fixed unknowns. The parents of an active node are always active.
// #include common/entry
// #include common/grid
// #include vec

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

fn kernel(node: u32) {
  let p = positionOf(params.fineNodes, fineList[node]);
  let low = p >> vec3u(1u);
  let odd = p & vec3u(1u);
  var sum = Vec();
  for (var z = low.z; z <= low.z + odd.z; z++) {
    for (var y = low.y; y <= low.y + odd.y; y++) {
      let first = coarseRanks[indexOf(params.coarseNodes, vec3u(low.x, y, z))];
      sum += coarse[first] + coarse[first + odd.x];
    }
  }
  let mean = sum / f32(2u << (odd.y + odd.z));
  fine[node] += select(Vec(), mean, inverseDiagonal[node] > Vec());
}
