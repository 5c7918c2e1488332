// energies[cell] += weight · xᵀ(∂f/∂coefficient), for the load f of body/load.
// #include common/entry
// #include vec
// #include body/mass

struct Params {
  first: u32,
  threads: u32,
  weight: f32,
  full: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> rows: array<u32>;
@group(0) @binding(2) var<storage, read> x: array<Vec>;
@group(0) @binding(3) var<storage, read> pull: array<Vec>;
@group(0) @binding(4) var<storage, read> coefficients: array<f32>;
@group(0) @binding(5) var<storage, read_write> energies: array<f32>;

fn kernel(cell: u32) {
  var sum = Vec();
  for (var r = 0u; r < ROWS; r++) {
    let node = rows[cell * ROWS + r];
    sum += x[node] + x[node + 1u];
  }
  let rate = massRate(coefficients[cell] / params.full) / params.full;
  energies[cell] += params.weight * rate * total(sum * pull[0]);
}
