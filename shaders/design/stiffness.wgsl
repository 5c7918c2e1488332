// Normalises the blurred occupancy into the density ρ, in place, and gives each cell's stiffness
// and its part of the interface term ∫ χ(1 − ρ). Free material has least + (1 − least)·ρ³, but void
// below the cutoff has none, and is not solved for.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  scale: f32,
  least: f32,
  cutoff: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> design: array<f32>;
@group(0) @binding(2) var<storage, read> free: array<u32>;
@group(0) @binding(3) var<storage, read> kept: array<u32>;
@group(0) @binding(4) var<storage, read> coverage: array<f32>;
@group(0) @binding(5) var<storage, read_write> density: array<f32>;
@group(0) @binding(6) var<storage, read_write> stiffness: array<f32>;
@group(0) @binding(7) var<storage, read_write> interfaces: array<f32>;

fn kernel(cell: u32) {
  let rho = min(density[cell] / max(coverage[cell], 1e-20), 1.0);
  let amount = f32(free[cell]);
  let solved = rho >= params.cutoff || design[cell] > 0.5;
  let relative = select(0.0, params.least + (1.0 - params.least) * rho * rho * rho, solved);
  density[cell] = rho;
  stiffness[cell] = params.scale * (f32(kept[cell]) + amount * relative);
  interfaces[cell] = amount * design[cell] * (1.0 - rho);
}
