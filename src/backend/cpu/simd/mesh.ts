import { float, ROWS, word } from './vec';

export function markCells(first: u32, end: u32, stiffness: usize, marks: usize): void {
  for (let cell = first; cell < end; cell++)
    store<u32>(marks + 4 * cell, u32(float(stiffness, cell) > 0));
}

export function markAround(
  first: u32,
  end: u32,
  cellRanks: usize,
  marks: usize,
  scale: u32,
  below: u32,
  shapeX: u32,
  shapeY: u32,
  cellsX: u32,
  cellsY: u32,
  cellsZ: u32,
): void {
  for (let i = first; i < end;) {
    const row = i / shapeX,
      y = scale * (row % shapeY),
      z = scale * (row / shapeY);
    // Where the box is clipped to one row or layer, that one counts twice.
    const lowY = max(y, below) - below,
      highY = min(y + 1 - below, cellsY - 1);
    const lowZ = max(z, below) - below,
      highZ = min(z + 1 - below, cellsZ - 1);
    const a = cellRanks + 4 * cellsX * (lowY + cellsY * lowZ);
    const b = cellRanks + 4 * cellsX * (highY + cellsY * lowZ);
    const c = cellRanks + 4 * cellsX * (lowY + cellsY * highZ);
    const d = cellRanks + 4 * cellsX * (highY + cellsY * highZ);
    const stop = min(end, (row + 1) * shapeX);
    for (let x = scale * (i - row * shapeX); i < stop; i++, x += scale) {
      const before = ranksAt(max(x, below) - below, a, b, c, d);
      store<u32>(marks + 4 * i, u32(ranksAt(min(x + 2 - below, cellsX), a, b, c, d) !== before));
    }
  }
}

function ranksAt(x: u32, a: usize, b: usize, c: usize, d: usize): u32 {
  return word(a, x) + word(b, x) + word(c, x) + word(d, x);
}

export function connect(
  first: u32,
  end: u32,
  cellRanks: usize,
  nodeRanks: usize,
  cellList: usize,
  nodeList: usize,
  rows: usize,
  cellsX: u32,
  cellsY: u32,
  cellsZ: u32,
  nodesX: u32,
  nodesY: u32,
): void {
  for (let i = first; i < end; i++) {
    if (word(nodeRanks, i + 1) > word(nodeRanks, i))
      store<u32>(nodeList + 4 * word(nodeRanks, i), i);
  }
  for (let i = first, stop = min(end, cellsX * cellsY * cellsZ); i < stop; i++) {
    const cell = word(cellRanks, i);
    if (word(cellRanks, i + 1) === cell) continue;
    store<u32>(cellList + 4 * cell, i);
    const row = i / cellsX,
      z = row / cellsY;
    const corner = i - row * cellsX + nodesX * (row - z * cellsY + nodesY * z);
    for (let r: u32 = 0; r < ROWS; r++) {
      const node = corner + nodesX * ((r & 1) + nodesY * (r >> 1));
      store<u32>(rows + 4 * (ROWS * cell + r), word(nodeRanks, node));
    }
  }
}
