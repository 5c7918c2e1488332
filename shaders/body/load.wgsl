// result[node] += pull · Σ coefficients over the node's cells.
// A cell weighs in proportion to its stiffness, so that near-void does not sag under its own weight.
// #include common/entry
// #include vec
// #include mesh/cells-around

struct Params {
  threads: u32,
  nodes: vec3u,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read> coefficients: array<f32>;
@group(0) @binding(4) var<storage, read> pull: array<Vec>;
@group(0) @binding(5) var<storage, read_write> result: array<Vec>;

fn kernel(node: u32) {
  var sum = 0.0;
  for (var corner = 0u; corner < CORNERS; corner++) {
    let cell = cellAround(node, corner);
    if (cell != NO_CELL) {
      sum += coefficients[cell];
    }
  }
  result[node] += sum * pull[0];
}
