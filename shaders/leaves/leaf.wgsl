// The cells of a control are cubes of 2^size finest cells, aligned to their size. Every finest cell
// holds its leaf's size. The leaf's lowest one, its anchor, stands for it in the selection.

fn anchorOf(p: vec3u, size: u32) -> vec3u {
  return (p >> vec3u(size)) << vec3u(size);
}
