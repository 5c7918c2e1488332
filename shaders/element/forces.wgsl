// The first half of the matrix-free product: each cell's K_e·x, into its nodes' slots.
// #include common/entry
// #include element
// #include element/corners
// #include element/gather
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
  let nodes = cornerNodes(cell);
  scatter(nodes, elementProduct(momentsOf(cell), gather(nodes)));
}
