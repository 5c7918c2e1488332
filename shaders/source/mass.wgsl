// With e = field − share·goal on the dense nodes, and M the Q1 mass matrix of unit cells weighted by
// `coverage`: product = scale·M·e, and squares = e·product, whose sum is scale·∫e².
// #include common/entry
// #include common/grid

struct Params {
  first: u32,
  threads: u32,
  scale: f32,
  share: f32,
  nodes: vec3u,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> coverage: array<f32>;
@group(0) @binding(2) var<storage, read> field: array<f32>;
@group(0) @binding(3) var<storage, read> goal: array<f32>;
@group(0) @binding(4) var<storage, read_write> product: array<f32>;
@group(0) @binding(5) var<storage, read_write> squares: array<f32>;

fn errorAt(node: u32) -> f32 {
  return field[node] - params.share * goal[node];
}

fn kernel(node: u32) {
  let p = positionOf(params.nodes, node);
  var sum = 0.0;
  for (var own = 0u; own < CORNERS; own++) {
    // Below zero this wraps, and so is out of range too.
    let cell = p - cornerOffset(own);
    if (all(cell < params.cells)) {
      var inCell = 0.0;
      for (var other = 0u; other < CORNERS; other++) {
        let weight = f32(CORNERS >> countOneBits(own ^ other));
        inCell += weight * errorAt(indexOf(params.nodes, cell + cornerOffset(other)));
      }
      sum += coverage[indexOf(params.cells, cell)] * inCell;
    }
  }
  product[node] = params.scale * sum / select(36.0, 216.0, DIMENSION == 3u);
  squares[node] = errorAt(node) * product[node];
}
