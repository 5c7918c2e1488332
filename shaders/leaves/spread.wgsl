// Gives every finest cell its anchor's value.
// #include common/entry
// #include common/grid
// #include leaves/leaf

struct Params {
  first: u32,
  threads: u32,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> sizes: array<u32>;
@group(0) @binding(2) var<storage, read_write> values: array<f32>;

fn kernel(cell: u32) {
  let anchor = indexOf(params.cells, anchorOf(positionOf(params.cells, cell), sizes[cell]));
  if (cell != anchor) {
    values[cell] = values[anchor];
  }
}
