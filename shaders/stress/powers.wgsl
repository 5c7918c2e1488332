// powers[cell] = counted·s^exponent, with s = scale·(coefficient / full)^relief·σ, and σ the von
// Mises stress that solid would have at the cell's centre. The relief lets stress vanish with
// the material. tensors[cell] = ∂powers/∂(∇x) / exponent, in DIMENSION columns.
// #include common/entry
// #include common/grid
// #include element
// #include element/corners
// #include element/gather

struct Params {
  first: u32,
  threads: u32,
  scale: f32,
  full: f32,
  relief: f32,
  exponent: f32,
  lame: f32,
  shear: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read> counted: array<f32>;
@group(0) @binding(5) var<storage, read_write> powers: array<f32>;
@group(0) @binding(6) var<storage, read_write> tensors: array<Vec>;

fn kernel(cell: u32) {
  var u = gather(cornerNodes(cell));
  var gradient = Gradient();
  for (var corner = 1u; corner < CORNERS; corner++) {
    let signs = 2.0 * vec3f(cornerOffset(corner)) - 1.0;
    for (var k = 0u; k < DIMENSION; k++) {
      gradient[k] += signs[k] * (u[corner] - u[0]);
    }
  }
  let scale = params.scale * pow(coefficients[cell] / params.full, params.relief) / f32(ROWS);
  let stress = scale * flux(gradient);
  var trace = 0.0;
  for (var k = 0u; k < DIMENSION; k++) {
    trace += stress[k][k];
  }
  // s² = stress : normal, in plane stress too.
  var normal = 1.5 * stress;
  var square = 0.0;
  for (var k = 0u; k < DIMENSION; k++) {
    normal[k][k] -= 0.5 * trace;
    square += dot(normal[k], stress[k]);
  }
  // Within these the power neither overflows nor is taken of zero.
  square = clamp(square, 1e-20, exp2(200.0 / params.exponent));
  let power = counted[cell] * pow(square, 0.5 * params.exponent);
  let tensor = flux(normal) * (scale * (power / square));
  powers[cell] = power;
  for (var k = 0u; k < DIMENSION; k++) {
    tensors[cell * DIMENSION + k] = tensor[k];
  }
}
