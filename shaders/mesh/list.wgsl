// list[rank] = the dense index of the active entry with that rank.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> ranks: array<u32>;
@group(0) @binding(2) var<storage, read_write> list: array<u32>;

fn kernel(i: u32) {
  let rank = ranks[i];
  if (ranks[i + 1u] > rank) {
    list[rank] = i;
  }
}
