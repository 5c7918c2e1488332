// One step of the search for the multiplier of design/relax or design/nudge.
// bracket[1] is the volume that it gave.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  limit: f32,
  stride: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> bracket: array<f32>;

fn kernel(i: u32) {
  bracket[0] += select(params.stride, -params.stride, bracket[1] > params.limit);
}
