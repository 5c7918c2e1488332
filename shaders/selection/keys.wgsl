// Orders the cells by voidSign·values where they are void, and solidSign·values where solid.
// A cell is left out if its sign is 0, if it has no measure or if its value is not below `ceiling`.
// #include common/entry
// #include selection/cut

struct Params {
  first: u32,
  threads: u32,
  voidSign: f32,
  solidSign: f32,
  ceiling: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read> design: array<f32>;
@group(0) @binding(3) var<storage, read> measures: array<u32>;
@group(0) @binding(4) var<storage, read_write> keys: array<u32>;

fn kernel(cell: u32) {
  let direction = select(params.voidSign, params.solidSign, design[cell] > 0.5);
  let value = direction * values[cell];
  let candidate = direction != 0.0 && measures[cell] > 0u && value < params.ceiling;
  keys[cell] = select(NEVER, keyOf(value), candidate);
}
