// The share of a cell that is solid. `free` and `kept` count the finest cells within it.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  capacity: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> design: array<f32>;
@group(0) @binding(2) var<storage, read> free: array<u32>;
@group(0) @binding(3) var<storage, read> kept: array<u32>;
@group(0) @binding(4) var<storage, read_write> result: array<f32>;

fn kernel(cell: u32) {
  result[cell] = (f32(kept[cell]) + f32(free[cell]) * design[cell]) / params.capacity;
}
