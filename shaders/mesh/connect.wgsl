// Lists the active nodes and cells by their ranks. One thread takes a node, and the cell of that index.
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
@group(0) @binding(1) var<storage, read> cellRanks: array<u32>;
@group(0) @binding(2) var<storage, read> nodeRanks: array<u32>;
@group(0) @binding(3) var<storage, read_write> cellList: array<u32>;
@group(0) @binding(4) var<storage, read_write> nodeList: array<u32>;
@group(0) @binding(5) var<storage, read_write> rows: array<u32>;

fn kernel(i: u32) {
  if (nodeRanks[i + 1u] > nodeRanks[i]) {
    nodeList[nodeRanks[i]] = i;
  }
  if (i >= params.cells.x * params.cells.y * params.cells.z) {
    return;
  }
  let cell = cellRanks[i];
  if (cellRanks[i + 1u] > cell) {
    cellList[cell] = i;
    let p = positionOf(params.cells, i);
    for (var r = 0u; r < ROWS; r++) {
      rows[cell * ROWS + r] = nodeRanks[indexOf(params.nodes, p + cornerOffset(2u * r))];
    }
  }
}
