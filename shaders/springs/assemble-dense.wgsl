// Adds S to the coarsest level's matrix, the left half of [A | I]. One thread a row of blocks.
// #include common/entry
// #include vec
// #include springs/rows

struct Params {
  first: u32,
  threads: u32,
  size: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(6) var<storage, read_write> matrix: array<f32>;

fn kernel(row: u32) {
  let node = rowNodes[row];
  for (var entry = starts[row]; entry < starts[row + 1u]; entry++) {
    if (isActive(node) && isActive(columns[entry])) {
      let first = COMPONENTS * (2u * params.size * nodeRanks[node] + nodeRanks[columns[entry]]);
      for (var j = 0u; j < COMPONENTS * COMPONENTS; j++) {
        let i = j / COMPONENTS;
        let k = j % COMPONENTS;
        let value = total(blocks[COMPONENTS * entry + i] * fromBits(1u << k));
        matrix[first + 2u * params.size * i + k] += value;
      }
    }
  }
}
