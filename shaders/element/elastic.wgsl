// Hooke's law for a unit modulus: σ = μ(∇u + ∇uᵀ) + λ tr(∇u) I. Column k holds ∂u/∂x_k.

fn flux(g: Gradient) -> Gradient {
  const LAST = DIMENSION - 1u;
  let pressure = params.lame * (g[0][0] + g[1][1] + select(0.0, g[LAST][LAST], DIMENSION == 3u));
  var stress = params.shear * (g + transpose(g));
  stress[0][0] += pressure;
  stress[1][1] += pressure;
  if (DIMENSION == 3u) {
    stress[LAST][LAST] += pressure;
  }
  return stress;
}
