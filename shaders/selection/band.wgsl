// The measures of the band {key = threshold}, whose prefix sum cuts it.
// #include common/entry
// #include selection/cut

struct Params {
  first: u32,
  threads: u32,
  cut: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> keys: array<u32>;
@group(0) @binding(2) var<storage, read> measures: array<u32>;
@group(0) @binding(3) var<storage, read> cuts: array<u32>;
@group(0) @binding(4) var<storage, read_write> band: array<u32>;

fn kernel(cell: u32) {
  band[cell] = select(0u, measures[cell], keys[cell] == cuts[4u * params.cut + THRESHOLD]);
}
