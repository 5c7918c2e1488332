// result[node] = scale · Σ source[cell] · φ_node(cell's centre), over the finest cells.
// One of the mesh's cells is `span` finest cells wide.
// #include common/entry
// #include common/grid

struct Params {
  first: u32,
  threads: u32,
  scale: f32,
  span: u32,
  nodes: vec3u,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> nodeList: array<u32>;
@group(0) @binding(2) var<storage, read> source: array<f32>;
@group(0) @binding(3) var<storage, read_write> result: array<f32>;

fn kernel(node: u32) {
  let centre = params.span * positionOf(params.nodes, nodeList[node]);
  let low = max(centre, vec3u(params.span)) - params.span;
  let end = min(centre + params.span, params.cells);
  var sum = 0.0;
  for (var z = low.z; z < end.z; z++) {
    for (var y = low.y; y < end.y; y++) {
      for (var x = low.x; x < end.x; x++) {
        let p = vec3u(x, y, z);
        let hat = 1.0 - abs(vec3f(p) + 0.5 - vec3f(centre)) / f32(params.span);
        sum += source[indexOf(params.cells, p)] * hat.x * hat.y * select(1.0, hat.z, DIMENSION == 3u);
      }
    }
  }
  result[node] = params.scale * sum;
}
