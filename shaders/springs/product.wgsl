// result += weight·S·x over the active nodes. One thread a row of blocks.
// #include common/entry
// #include vec
// #include springs/rows

struct Params {
  first: u32,
  threads: u32,
  weight: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(6) var<storage, read> x: array<Vec>;
@group(0) @binding(7) var<storage, read_write> result: array<Vec>;

fn kernel(row: u32) {
  if (!isActive(rowNodes[row])) {
    return;
  }
  var sum = Vec();
  for (var entry = starts[row]; entry < starts[row + 1u]; entry++) {
    if (isActive(columns[entry])) {
      let u = x[nodeRanks[columns[entry]]];
      for (var i = 0u; i < COMPONENTS; i++) {
        sum += fromBits(1u << i) * total(blocks[COMPONENTS * entry + i] * u);
      }
    }
  }
  result[nodeRanks[rowNodes[row]]] += params.weight * sum;
}
