// P·coarse at one fine node. The parents of an active node are always active.
// The kernel defines coarseRank(index) and coarseValue(rank).
// #include common/grid
// #include vec

fn interpolated(index: u32, coarseNodes: vec3u, fineNodes: vec3u) -> Vec {
  let p = positionOf(fineNodes, index);
  let low = p >> vec3u(1u);
  let odd = p & vec3u(1u);
  var sum = Vec();
  for (var z = low.z; z <= low.z + odd.z; z++) {
    for (var y = low.y; y <= low.y + odd.y; y++) {
      let first = coarseRank(indexOf(coarseNodes, vec3u(low.x, y, z)));
      sum += coarseValue(first) + coarseValue(first + odd.x);
    }
  }
  return sum / f32(2u << (odd.y + odd.z));
}
