// ∂F/∂ρ over the filter's coverage, ready for the transposed blur, where
// F = objective + price·∫ χ(1 − ρ) and ∂objective/∂stiffness = factor·energies.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  factor: f32,
  price: f32,
  least: f32,
  cutoff: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> design: array<f32>;
@group(0) @binding(2) var<storage, read> free: array<u32>;
@group(0) @binding(3) var<storage, read> coverage: array<f32>;
@group(0) @binding(4) var<storage, read> density: array<f32>;
@group(0) @binding(5) var<storage, read> cellRanks: array<u32>;
@group(0) @binding(6) var<storage, read> energies: array<f32>;
@group(0) @binding(7) var<storage, read_write> result: array<f32>;

fn kernel(cell: u32) {
  var derivative = -params.price * design[cell];
  let rank = cellRanks[cell];
  let rho = density[cell];
  if (cellRanks[cell + 1u] > rank && (rho >= params.cutoff || design[cell] > 0.5)) {
    derivative += params.factor * energies[rank] * 3.0 * (1.0 - params.least) * rho * rho;
  }
  result[cell] = f32(free[cell]) * derivative / max(coverage[cell], 1e-20);
}
