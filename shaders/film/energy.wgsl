// energies[cell] += ∂(Σ spring·x²)/∂coefficient, for the springs of film/springs.
// #include common/entry
// #include common/grid

struct Params {
  first: u32,
  threads: u32,
  range: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rows: array<u32>;
@group(0) @binding(2) var<storage, read> rates: array<vec3f>;
@group(0) @binding(3) var<storage, read> x: array<f32>;
@group(0) @binding(4) var<storage, read_write> energies: array<f32>;

fn kernel(cell: u32) {
  var sum = 0.0;
  for (var corner = 0u; corner < CORNERS; corner++) {
    let node = rows[cell * ROWS + (corner >> 1u)] + (corner & 1u);
    sum += x[node] * x[node] * dot(1.0 - 2.0 * vec3f(cornerOffset(corner)), rates[node]);
  }
  energies[cell] += sum / (f32(ROWS) * params.range);
}
