// result = A·x, once cut/forces has filled the slots.
// #include common/entry
// #include cut/collect

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read_write> result: array<Vec>;

fn kernel(node: u32) {
  result[node] = collect(node);
}
