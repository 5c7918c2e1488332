// The adjoint's load: result += weight · ∂(Σ powers)/∂x / exponent, from stress/powers' tensors.
// #include common/entry
// #include vec
// #include mesh/cells-around

struct Params {
  first: u32,
  threads: u32,
  weight: f32,
  nodes: vec3u,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read> tensors: array<Vec>;
@group(0) @binding(4) var<storage, read_write> result: array<Vec>;

fn kernel(node: u32) {
  var sum = Vec();
  for (var corner = 0u; corner < CORNERS; corner++) {
    let cell = cellAround(node, corner);
    let signs = 2.0 * vec3f(cornerOffset(corner)) - 1.0;
    for (var k = 0u; cell != NO_CELL && k < DIMENSION; k++) {
      sum += signs[k] * tensors[cell * DIMENSION + k];
    }
  }
  result[node] += params.weight * sum;
}
