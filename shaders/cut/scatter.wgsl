// Writes an element's values to its slots. Unrolled, as software adapters do not.

@group(0) @binding(4) var<storage, read_write> slots: array<Vec>;

fn scatter(element: u32, scale: f32, f: Corners) {
  let first = CORNERS * element;
  slots[first] = scale * f[0];
  slots[first + 1u] = scale * f[1];
  slots[first + 2u] = scale * f[2];
  slots[first + 3u] = scale * f[3];
  if (DIMENSION == 3u) {
    slots[first + 4u] = scale * f[4];
    slots[first + 5u] = scale * f[5];
    slots[first + 6u] = scale * f[6];
    slots[first + 7u] = scale * f[7];
  }
}
