// An optimality-criteria update of a grey density: x·√(benefit / λ), within a move limit. The benefit
// is minus the slope without the volume's price, and `power` is log₂ of 1/√λ.

fn updated(x: f32, benefit: f32, power: f32) -> f32 {
  let wanted = x * sqrt(max(benefit, 0.0)) * exp2(power);
  return clamp(wanted, max(x - params.moveLimit, 1e-3), min(x + params.moveLimit, 1.0));
}
