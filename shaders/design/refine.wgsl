// Each cell takes its parent's value, so a set survives refinement exactly.
// #include common/entry
// #include common/grid

struct Params {
  first: u32,
  threads: u32,
  coarseCells: vec3u,
  fineCells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> coarse: array<f32>;
@group(0) @binding(2) var<storage, read_write> fine: array<f32>;

fn kernel(cell: u32) {
  fine[cell] = coarse[indexOf(params.coarseCells, positionOf(params.fineCells, cell) >> vec3u(1u))];
}
