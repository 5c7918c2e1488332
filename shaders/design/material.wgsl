// The stiffness of free material at filtered density ρ: least + (1 − least)·H(ρ)³.
// H is the identity, or with sharpness β > 0 a tanh step through (0, 0), (½, ½) and (1, 1).

// (s, ds/dρ)
fn material(density: f32) -> vec2f {
  var h = vec2f(density, 1.0);
  let beta = params.sharpness;
  if (beta > 0.0) {
    let t = tanh(beta * (density - 0.5));
    let scale = 0.5 / tanh(0.5 * beta);
    h = vec2f(max(0.5 + scale * t, 0.0), scale * beta * (1.0 - t * t));
  }
  let square = (1.0 - params.least) * h.x * h.x;
  return vec2f(params.least + square * h.x, 3.0 * square * h.y);
}
