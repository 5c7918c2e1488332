// Starts a search with a budget of clamp(cuts[4·source + TAKEN] + offset, least, most).
// So one search can depend on another without a word to the host.
// #include common/entry
// #include selection/cut

struct Params {
  first: u32,
  threads: u32,
  cut: u32,
  source: u32,
  offset: i32,
  least: u32,
  most: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> cuts: array<u32>;

fn kernel(i: u32) {
  let wanted = u32(max(i32(cuts[4u * params.source + TAKEN]) + params.offset, 0));
  cuts[4u * params.cut + THRESHOLD] = 0u;
  cuts[4u * params.cut + REMAINING] = clamp(wanted, params.least, params.most);
  cuts[4u * params.cut + TAKEN] = 0u;
}
