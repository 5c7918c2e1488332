// rows[cell·ROWS + r] = the active node at corner 2r of an active cell.
// Nodes are ranked along x, so corner 2r + 1 is the next one.
// #include common/entry
// #include common/grid

struct Params {
  first: u32,
  threads: u32,
  cells: vec3u,
  nodes: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> cellList: array<u32>;
@group(0) @binding(2) var<storage, read> nodeRanks: array<u32>;
@group(0) @binding(3) var<storage, read_write> rows: array<u32>;

fn kernel(cell: u32) {
  let p = positionOf(params.cells, cellList[cell]);
  for (var r = 0u; r < ROWS; r++) {
    rows[cell * ROWS + r] = nodeRanks[indexOf(params.nodes, p + cornerOffset(2u * r))];
  }
}
