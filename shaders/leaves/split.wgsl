// The band may be cut short by at most δΔ / (−2η₂). If more than that is left of the budget, the
// band's leaves that are larger split until they fit, and their parts stay in the band.
// #include common/entry
// #include common/grid
// #include leaves/leaf
// #include selection/cut

struct Params {
  first: u32,
  threads: u32,
  cut: u32,
  allowance: f32,
  heaviest: f32,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> measures: array<u32>;
@group(0) @binding(2) var<storage, read> cuts: array<u32>;
@group(0) @binding(3) var<storage, read_write> sizes: array<u32>;
@group(0) @binding(4) var<storage, read_write> keys: array<u32>;

fn kernel(cell: u32) {
  let threshold = cuts[4u * params.cut + THRESHOLD];
  let anchor = indexOf(params.cells, anchorOf(positionOf(params.cells, cell), sizes[cell]));
  if (threshold == NEVER || keys[anchor] != threshold) {
    return;
  }
  let window = params.allowance / (-2.0 * valueOf(threshold));
  if (f32(min(cuts[4u * params.cut + REMAINING], measures[anchor])) > window) {
    var size = sizes[cell];
    while (size > 0u && params.heaviest * f32(1u << (DIMENSION * size)) > window) {
      size--;
    }
    sizes[cell] = size;
    if (cell != anchor) {
      keys[cell] = threshold;
    }
  }
}
