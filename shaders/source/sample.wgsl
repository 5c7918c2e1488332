// result[cell] = field(cell's centre) + offset: the transpose of source/load.
// #include common/entry
// #include common/grid

struct Params {
  first: u32,
  threads: u32,
  offset: f32,
  span: u32,
  nodes: vec3u,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> field: array<f32>;
@group(0) @binding(2) var<storage, read_write> result: array<f32>;

fn kernel(cell: u32) {
  let p = positionOf(params.cells, cell);
  let low = p / params.span;
  let t = (vec3f(p - low * params.span) + 0.5) / f32(params.span);
  var sum = 0.0;
  for (var corner = 0u; corner < CORNERS; corner++) {
    let offset = cornerOffset(corner);
    let hat = select(1.0 - t, t, offset == vec3u(1u));
    let weight = hat.x * hat.y * select(1.0, hat.z, DIMENSION == 3u);
    sum += weight * field[indexOf(params.nodes, low + offset)];
  }
  result[cell] = sum + params.offset;
}
