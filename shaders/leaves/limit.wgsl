// Splits every leaf that is larger than `size`.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  size: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> sizes: array<u32>;

fn kernel(cell: u32) {
  sizes[cell] = min(sizes[cell], params.size);
}
