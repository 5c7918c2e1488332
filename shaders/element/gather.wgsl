// The values of x at a cell's corners.

@group(0) @binding(3) var<storage, read> x: array<Vec>;

fn gather(n: array<u32, 8>) -> Corners {
  if (DIMENSION == 2u) {
    return array<Vec, 8>(x[n[0]], x[n[1]], x[n[2]], x[n[3]], Vec(), Vec(), Vec(), Vec());
  }
  return array<Vec, 8>(x[n[0]], x[n[1]], x[n[2]], x[n[3]], x[n[4]], x[n[5]], x[n[6]], x[n[7]]);
}
