// marks[p] = 1 if any cell in the box from scale·p − below to scale·p + 1 − below is active.
// With scale 1 and below 1 these are a node's cells; with 2 and 0, a coarse cell's children.
// Ranks are the exclusive prefix sum of marks, so a row holds a mark if its ranks differ.
// #include common/entry
// #include common/grid

struct Params {
  first: u32,
  threads: u32,
  scale: u32,
  below: u32,
  shape: vec3u,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> cellRanks: array<u32>;
@group(0) @binding(2) var<storage, read_write> marks: array<u32>;

fn kernel(i: u32) {
  let p = params.scale * positionOf(params.shape, i);
  let low = max(p, vec3u(params.below)) - params.below;
  let end = min(p + 2u - params.below, params.cells);
  var found = 0u;
  for (var z = low.z; z < end.z; z++) {
    for (var y = low.y; y < end.y; y++) {
      let row = indexOf(params.cells, vec3u(0u, y, z));
      found += cellRanks[row + end.x] - cellRanks[row + low.x];
    }
  }
  marks[i] = min(found, 1u);
}
