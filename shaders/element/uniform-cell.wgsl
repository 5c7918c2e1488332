// A cell of the finest level has one stiffness E. Its moments are the means of E·ξ^p over [−1, 1]^d.

alias Moments = array<mat3x3f, 3>;

@group(0) @binding(1) var<storage, read> coefficients: array<f32>;

fn uniformMoments(stiffness: f32) -> Moments {
  const LINE = vec3f(1.0, 0.0, 1.0 / 3.0);
  const PLANE = mat3x3f(LINE, vec3f(), LINE / 3.0);
  return array<mat3x3f, 3>(stiffness * PLANE, mat3x3f(), stiffness * (PLANE * (1.0 / 3.0)));
}

fn momentsOf(cell: u32) -> Moments {
  return uniformMoments(coefficients[cell]);
}
