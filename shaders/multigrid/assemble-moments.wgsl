// Assembles the Galerkin operator PᵀAP: a coarse cell's moments from those of its children.
// #include common/entry
// #include common/grid
// #include cell

struct Params {
  first: u32,
  threads: u32,
  coarseCells: vec3u,
  fineCells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(2) var<storage, read> coarseList: array<u32>;
@group(0) @binding(3) var<storage, read> fineRanks: array<u32>;
@group(0) @binding(4) var<storage, read_write> coarseMoments: array<mat3x3f>;

// Takes the powers (1, ξ, ξ²) of a child to those of its parent, whose coordinate is (ξ ± 1)/2.
fn toParent(upper: u32) -> mat3x3f {
  let half = f32(upper) - 0.5;
  return mat3x3f(1.0, half, 0.25, 0.0, 0.5, half, 0.0, 0.0, 0.25);
}

fn kernel(cell: u32) {
  let first = 2u * positionOf(params.coarseCells, coarseList[cell]);
  var sum: Moments;
  for (var child = 0u; child < CORNERS; child++) {
    let offset = cornerOffset(child);
    if (any(first + offset >= params.fineCells)) {
      continue;
    }
    let index = indexOf(params.fineCells, first + offset);
    let rank = fineRanks[index];
    if (fineRanks[index + 1u] > rank) {
      let m = momentsOf(rank);
      let x = toParent(offset.x);
      let y = transpose(toParent(offset.y));
      let z = toParent(offset.z);
      sum[0] += x * m[0] * y;
      if (DIMENSION == 3u) {
        sum[1] += x * (z[0][1] * m[0] + z[1][1] * m[1]) * y;
        sum[2] += x * (z[0][2] * m[0] + z[1][2] * m[1] + z[2][2] * m[2]) * y;
      }
    }
  }
  // The mean over 2^d children, times 2^(d−2) for a cell of twice the size.
  for (var layer = 0u; layer < LAYERS; layer++) {
    coarseMoments[cell * LAYERS + layer] = 0.25 * sum[layer];
  }
}
