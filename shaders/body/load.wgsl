// result[node] += pull · Σ mass over the node's cells. `full` is the stiffness of a solid cell.
// #include common/entry
// #include vec
// #include body/mass
// #include mesh/cells-around

struct Params {
  first: u32,
  threads: u32,
  full: f32,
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
      sum += massOf(coefficients[cell] / params.full);
    }
  }
  result[node] += sum * pull[0];
}
