// packed[i] = dense[list[i]]
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> list: array<u32>;
@group(0) @binding(2) var<storage, read> dense: array<Vec>;
@group(0) @binding(3) var<storage, read_write> packed: array<Vec>;

fn kernel(i: u32) {
  packed[i] = dense[list[i]];
}
