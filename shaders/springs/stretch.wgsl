// squares = (Σₐ vectorsₐ·xₐ − offset)² for each spring to ground, over the CORNERS nodes round it.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> corners: array<u32>;
@group(0) @binding(2) var<storage, read> vectors: array<Vec>;
@group(0) @binding(3) var<storage, read> offsets: array<f32>;
@group(0) @binding(4) var<storage, read> nodeRanks: array<u32>;
@group(0) @binding(5) var<storage, read> x: array<Vec>;
@group(0) @binding(6) var<storage, read_write> squares: array<f32>;

fn kernel(spring: u32) {
  var stretch = -offsets[spring];
  for (var slot = CORNERS * spring; slot < CORNERS * (spring + 1u); slot++) {
    let rank = nodeRanks[corners[slot]];
    if (nodeRanks[corners[slot] + 1u] > rank) {
      stretch += total(vectors[slot] * x[rank]);
    }
  }
  squares[spring] = stretch * stretch;
}
