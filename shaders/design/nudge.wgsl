// An update of grey densities for objectives on which design/relax swings: each cell moves by up to
// its own limit |moves|, or `moveLimit` while that is zero, towards where its benefit is λ.
// bracket[0] is log₂ of 1/√λ. `volumes` is summed to see whether that λ is too small.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  moveLimit: f32,
  volumeRate: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> design: array<f32>;
@group(0) @binding(2) var<storage, read> slope: array<f32>;
@group(0) @binding(3) var<storage, read> free: array<u32>;
@group(0) @binding(4) var<storage, read> bracket: array<f32>;
@group(0) @binding(5) var<storage, read> moves: array<f32>;
@group(0) @binding(6) var<storage, read_write> trial: array<f32>;
@group(0) @binding(7) var<storage, read_write> volumes: array<f32>;

fn kernel(cell: u32) {
  let benefit = (params.volumeRate - slope[cell]) * exp2(2.0 * bracket[0]);
  let urge = clamp(2.0 * (benefit - 1.0) / (abs(benefit) + 1.0), -1.0, 1.0);
  let limit = select(abs(moves[cell]), params.moveLimit, moves[cell] == 0.0);
  trial[cell] = clamp(design[cell] + limit * urge, 1e-3, 1.0);
  volumes[cell] = trial[cell] * f32(free[cell]);
}
