// Fourier's law for a unit conductivity.

fn flux(g: Gradient) -> Gradient {
  return g;
}
