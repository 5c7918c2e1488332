// Interpolates a stored solution onto the next finer level, from the parents where it is known.
// #include common/entry
// #include common/grid
// #include vec

struct Params {
  first: u32,
  threads: u32,
  coarseNodes: vec3u,
  fineNodes: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> coarse: array<Vec>;
@group(0) @binding(2) var<storage, read> coarseKnown: array<u32>;
@group(0) @binding(3) var<storage, read_write> dense: array<Vec>;
@group(0) @binding(4) var<storage, read_write> known: array<u32>;

fn kernel(node: u32) {
  let p = positionOf(params.fineNodes, node);
  var sum = Vec();
  var count = 0.0;
  for (var corner = 0u; corner < CORNERS; corner++) {
    let parent = indexOf(params.coarseNodes, (p + cornerOffset(corner)) >> vec3u(1u));
    sum += f32(coarseKnown[parent]) * coarse[parent];
    count += f32(coarseKnown[parent]);
  }
  dense[node] = sum / max(count, 1.0);
  known[node] = u32(count > 0.0);
}
