// Finds the active cells around a node. `Params` has the shapes `nodes` and `cells`.
// #include common/grid

@group(0) @binding(1) var<storage, read> nodeList: array<u32>;
@group(0) @binding(2) var<storage, read> cellRanks: array<u32>;

const NO_CELL = 0xffffffffu;

// The rank of the cell that has the node as this corner.
fn cellAround(node: u32, corner: u32) -> u32 {
  // Below zero it wraps round, and is off the grid too.
  let p = positionOf(params.nodes, nodeList[node]) - cornerOffset(corner);
  if (any(p >= params.cells)) {
    return NO_CELL;
  }
  let cell = indexOf(params.cells, p);
  return select(NO_CELL, cellRanks[cell], cellRanks[cell + 1u] > cellRanks[cell]);
}
