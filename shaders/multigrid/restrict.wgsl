// coarse = Pᵀ·fine over active nodes, with P the linear interpolation. One thread a coarse node.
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
@group(0) @binding(1) var<storage, read> coarseList: array<u32>;
@group(0) @binding(2) var<storage, read> fineRanks: array<u32>;
@group(0) @binding(3) var<storage, read> fine: array<Vec>;
@group(0) @binding(4) var<storage, read_write> coarse: array<Vec>;

// Σ (½, 1, ½)·fine around x in one row of nodes.
fn restrictRow(row: u32, x: u32) -> Vec {
  let end = row + params.fineNodes.x;
  let before = fineRanks[row + max(x, 1u) - 1u];
  let here = fineRanks[min(row + x, end)];
  let after = fineRanks[min(row + x + 1u, end)];
  var sum = Vec();
  if (here > before) {
    sum += 0.5 * fine[before];
  }
  if (after > here) {
    sum += fine[here];
  }
  if (fineRanks[min(row + x + 2u, end)] > after) {
    sum += 0.5 * fine[after];
  }
  return sum;
}

fn kernel(node: u32) {
  let centre = 2u * positionOf(params.coarseNodes, coarseList[node]);
  let low = lowNeighbour(centre);
  let high = highNeighbour(params.fineNodes, centre);
  var sum = Vec();
  for (var z = low.z; z <= high.z; z++) {
    for (var y = low.y; y <= high.y; y++) {
      let weight = select(0.5, 1.0, y == centre.y) * select(0.5, 1.0, z == centre.z);
      sum += weight * restrictRow(indexOf(params.fineNodes, vec3u(0u, y, z)), centre.x);
    }
  }
  coarse[node] = sum;
}
