// A coarse cell holds the moments m[z][y][x] = mean of E·ξ^x·η^y·ζ^z, for powers up to 2.
// Products of Q1 gradients have no higher power, so these give the Galerkin operator exactly.

alias Moments = array<mat3x3f, 3>;

@group(0) @binding(1) var<storage, read> coefficients: array<mat3x3f>;

fn momentsOf(cell: u32) -> Moments {
  if (DIMENSION == 2u) {
    return array<mat3x3f, 3>(coefficients[cell], mat3x3f(), mat3x3f());
  }
  let first = 3u * cell;
  return array<mat3x3f, 3>(coefficients[first], coefficients[first + 1u], coefficients[first + 2u]);
}
