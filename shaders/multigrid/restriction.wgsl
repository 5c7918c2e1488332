// Pᵀ·fine at one coarse node, over active nodes, with P the linear interpolation.
// The kernel defines fineRank(index) and fineValue(rank).
// #include common/grid
// #include vec

// Σ (½, 1, ½)·fine around x in one row of nodes.
fn restrictRow(row: u32, x: u32, width: u32) -> Vec {
  let end = row + width;
  let before = fineRank(row + max(x, 1u) - 1u);
  let here = fineRank(min(row + x, end));
  let after = fineRank(min(row + x + 1u, end));
  var sum = Vec();
  if (here > before) {
    sum += 0.5 * fineValue(before);
  }
  if (after > here) {
    sum += fineValue(here);
  }
  if (fineRank(min(row + x + 2u, end)) > after) {
    sum += 0.5 * fineValue(after);
  }
  return sum;
}

fn restricted(index: u32, coarseNodes: vec3u, fineNodes: vec3u) -> Vec {
  let centre = 2u * positionOf(coarseNodes, index);
  let low = lowNeighbour(centre);
  let high = highNeighbour(fineNodes, centre);
  var sum = Vec();
  for (var z = low.z; z <= high.z; z++) {
    for (var y = low.y; y <= high.y; y++) {
      let weight = select(0.5, 1.0, y == centre.y) * select(0.5, 1.0, z == centre.z);
      sum += weight * restrictRow(indexOf(fineNodes, vec3u(0u, y, z)), centre.x, fineNodes.x);
    }
  }
  return sum;
}
