// result = keep·result + M·x, for the interpolation between two levels or its transpose.
// M is stored by rows. An entry is a column times 4, plus how often its weight is halved.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
  keep: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> starts: array<u32>;
@group(0) @binding(2) var<storage, read> entries: array<u32>;
@group(0) @binding(3) var<storage, read> x: array<Vec>;
@group(0) @binding(4) var<storage, read_write> result: array<Vec>;

fn kernel(node: u32) {
  var sum = params.keep * result[node];
  let end = starts[node + 1u];
  for (var i = starts[node]; i < end; i++) {
    let entry = entries[i];
    sum += x[entry >> 2u] / f32(1u << (entry & 3u));
  }
  result[node] = sum;
}
