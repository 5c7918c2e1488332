// Each cell's absolute row sums Σ_j |K_e[i, j]|, into its nodes' slots.
// As a diagonal matrix they bound K_e, so the smoother converges on any design.
// #include common/entry
// #include element
// #include element/corners
// #include element/scatter

struct Params {
  first: u32,
  threads: u32,
  nodeCount: u32,
  corner: u32,
  lame: f32,
  shear: f32,
}

@group(0) @binding(0) var<uniform> params: Params;

fn kernel(cell: u32) {
  let moments = momentsOf(cell);
  var s: Corners;
  if (UNIFORM) {
    // By the cube's symmetry every row has the same sum.
    let f = elementProduct(moments, unitCorners(0u, 0u));
    let low = abs(f[0]) + abs(f[1]) + abs(f[2]) + abs(f[3]);
    let sum = Vec(total(low + abs(f[4]) + abs(f[5]) + abs(f[6]) + abs(f[7])));
    s = array<Vec, 8>(sum, sum, sum, sum, sum, sum, sum, sum);
  } else {
    for (var j = 0u; j < CORNERS * COMPONENTS; j++) {
      let f = elementProduct(moments, unitCorners(j % CORNERS, j / CORNERS));
      s = array<Vec, 8>(
        s[0] + abs(f[0]), s[1] + abs(f[1]), s[2] + abs(f[2]), s[3] + abs(f[3]),
        s[4] + abs(f[4]), s[5] + abs(f[5]), s[6] + abs(f[6]), s[7] + abs(f[7]),
      );
    }
  }
  scatter(cornerNodes(cell), s);
}
