// The kernels of multigrid/ that pass a vector between two levels.
import { add, CORNERS, loadNode, NODE, scaled, storeNode, whereFree, word, zero } from './vec';

/** The end of the nodes from this one on that follow each other along one row of the grid. */
function runEnd(list: usize, node: u32, end: u32, restOfRow: u32): u32 {
  const shift = word(list, node) - node;
  const last = min(end, node + restOfRow);
  do node++;
  while (node < last && word(list, node) - node === shift);
  return node;
}

function sumOfRows(at: u32, a: usize, b: usize, c: usize, d: usize): v128 {
  const near = add(loadNode(a + at), loadNode(b + at));
  return DIMENSION === 2 ? near : add(near, add(loadNode(c + at), loadNode(d + at)));
}

export function prolong(
  first: u32,
  end: u32,
  fineList: usize,
  coarseRanks: usize,
  inverseDiagonal: usize,
  coarse: usize,
  fine: usize,
  coarseNodesX: u32,
  coarseNodesY: u32,
  fineNodesX: u32,
  fineNodesY: u32,
): void {
  for (let node = first; node < end;) {
    const index = word(fineList, node);
    const row = index / fineNodesX,
      x = index - row * fineNodesX;
    const z = row / fineNodesY,
      y = row - z * fineNodesY;
    const stop = runEnd(fineList, node, end, fineNodesX - x);
    // A run's parents are runs too. On an even row or layer the same ones count twice.
    const parent = (x >> 1) + coarseNodesX * ((y >> 1) + coarseNodesY * (z >> 1));
    const up = (y & 1) * coarseNodesX,
      back = (z & 1) * coarseNodesX * coarseNodesY;
    const a = coarse + NODE * word(coarseRanks, parent);
    const b = coarse + NODE * word(coarseRanks, parent + up);
    const c = coarse + NODE * word(coarseRanks, parent + back);
    const d = coarse + NODE * word(coarseRanks, parent + up + back);
    let low = sumOfRows(0, a, b, c, d);
    for (let step = x & 1; node < stop; node++, step++) {
      const high = step & 1 ? sumOfRows(NODE * ((step + 1) >> 1), a, b, c, d) : low;
      const mean = scaled(f32(1) / f32(CORNERS), add(low, high));
      const at = NODE * node;
      storeNode(
        fine + at,
        add(loadNode(fine + at), whereFree(loadNode(inverseDiagonal + at), mean)),
      );
      low = high;
    }
  }
}

/** The value at a place in a row of nodes, or zero if it is not active. */
function valueAt(values: usize, rowRanks: usize, x: u32, width: u32): v128 {
  if (x >= width) return zero();
  const rank = word(rowRanks, x);
  const active = i32x4.splat(rank - word(rowRanks, x + 1));
  return v128.and(active, loadNode(values + NODE * rank));
}

export function restrict(
  first: u32,
  end: u32,
  coarseList: usize,
  fineRanks: usize,
  fine: usize,
  coarse: usize,
  coarseNodesX: u32,
  coarseNodesY: u32,
  fineNodesX: u32,
  fineNodesY: u32,
  fineNodesZ: u32,
): void {
  for (let node = first; node < end;) {
    const index = word(coarseList, node);
    const row = index / coarseNodesX,
      start = index - row * coarseNodesX;
    const centreZ = 2 * (row / coarseNodesY),
      centreY = 2 * (row % coarseNodesY);
    const stop = runEnd(coarseList, node, end, coarseNodesX - start);
    for (let k = node; k < stop; k++) storeNode(coarse + NODE * k, zero());
    for (let z = max(centreZ, 1) - 1; z < min(centreZ + 2, fineNodesZ); z++) {
      for (let y = max(centreY, 1) - 1; y < min(centreY + 2, fineNodesY); y++) {
        const weight = f32(0.5) / f32(u32(1) << ((y & 1) + (z & 1)));
        const ranks = fineRanks + 4 * fineNodesX * (y + fineNodesY * z);
        let before = valueAt(fine, ranks, 2 * start - 1, fineNodesX);
        for (let k = node, x = 2 * start; k < stop; k++, x += 2) {
          const here = valueAt(fine, ranks, x, fineNodesX);
          const after = valueAt(fine, ranks, x + 1, fineNodesX);
          const sum = scaled(weight, add(add(before, after), add(here, here)));
          storeNode(coarse + NODE * k, add(loadNode(coarse + NODE * k), sum));
          before = after;
        }
      }
    }
    node = stop;
  }
}
