// The slope: ∂F/∂χ divided by the cell's volume, in place from the blurred density derivative.
// It does not depend on the mesh. The gradient density is g = (1 − 2χ)·slope.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  capacity: f32,
  price: f32,
  volumeRate: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> density: array<f32>;
@group(0) @binding(2) var<storage, read_write> slope: array<f32>;

fn kernel(cell: u32) {
  let direct = params.price * (1.0 - density[cell]) + params.volumeRate;
  slope[cell] = slope[cell] / params.capacity + direct;
}
