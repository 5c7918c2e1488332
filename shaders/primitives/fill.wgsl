// result[i] = value
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  value: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> result: array<f32>;

fn kernel(i: u32) {
  result[i] = params.value;
}
