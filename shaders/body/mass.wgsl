// A cell's mass, from its stiffness s = ρ³ as a share of the solid's. It is about ρ, but in near-void
// it falls as fast as the stiffness, or that would sag without bound. Void itself weighs nothing.

const KNEE = 0.004;
const VOID = 1e-6;

fn massOf(s: f32) -> f32 {
  return max(s - VOID, 0.0) * pow((1.0 + KNEE) / (s + KNEE), 2.0 / 3.0);
}

fn massRate(s: f32) -> f32 {
  return (1.0 - 2.0 / 3.0 * s / (s + KNEE)) * pow((1.0 + KNEE) / (s + KNEE), 2.0 / 3.0);
}
