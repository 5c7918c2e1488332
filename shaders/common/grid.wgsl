// Dense arrays run along x, then y, then z. A 2D grid is one layer.

fn indexOf(shape: vec3u, p: vec3u) -> u32 {
  return p.x + shape.x * (p.y + shape.y * p.z);
}

fn positionOf(shape: vec3u, index: u32) -> vec3u {
  let row = index / shape.x;
  let z = row / shape.y;
  return vec3u(index - row * shape.x, row - z * shape.y, z);
}

// The offset of a cell's corner, or of its child on the next finer level.
fn cornerOffset(corner: u32) -> vec3u {
  return vec3u(corner & 1u, (corner >> 1u) & 1u, corner >> 2u);
}

// The box of points within one step of p, clipped to the shape. Both ends are included.
fn lowNeighbour(p: vec3u) -> vec3u {
  return max(p, vec3u(1u)) - 1u;
}

fn highNeighbour(shape: vec3u, p: vec3u) -> vec3u {
  return min(p + 1u, shape - 1u);
}
