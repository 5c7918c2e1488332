// energies += weight · powers / coefficients: the part of ∂powers/∂coefficient that is the relief's.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  weight: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> powers: array<f32>;
@group(0) @binding(2) var<storage, read> coefficients: array<f32>;
@group(0) @binding(3) var<storage, read_write> energies: array<f32>;

fn kernel(cell: u32) {
  energies[cell] += params.weight * powers[cell] / coefficients[cell];
}
