import { add, CORNERS, loadNode, NODE, scaled, storeNode, whereFree, word, zero } from './vec';

function meanAround(
  index: u32,
  dense: usize,
  known: usize,
  width: u32,
  height: u32,
  depth: u32,
): v128 {
  const x = index % width,
    y = (index / width) % height,
    z = index / width / height;
  let sum = zero();
  let count: f32 = 0;
  for (let k = max(z, 1) - 1; k < min(z + 2, depth); k++) {
    for (let j = max(y, 1) - 1; j < min(y + 2, height); j++) {
      const row = width * (j + height * k);
      for (let i = row + max(x, 1) - 1; i < row + min(x + 2, width); i++) {
        sum = add(sum, scaled(f32(word(known, i)), loadNode(dense + NODE * i)));
        count += f32(word(known, i));
      }
    }
  }
  return count > 0 ? f32x4.div(sum, f32x4.splat(count)) : loadNode(dense + NODE * index);
}

export function guess(
  first: u32,
  end: u32,
  nodeList: usize,
  dense: usize,
  known: usize,
  inverseDiagonal: usize,
  x: usize,
  nodesX: u32,
  nodesY: u32,
  nodesZ: u32,
): void {
  for (let node = first; node < end; node++) {
    const index = word(nodeList, node);
    const value = word(known, index)
      ? loadNode(dense + NODE * index)
      : meanAround(index, dense, known, nodesX, nodesY, nodesZ);
    storeNode(x + NODE * node, whereFree(loadNode(inverseDiagonal + NODE * node), value));
  }
}

export function refineState(
  first: u32,
  end: u32,
  coarse: usize,
  coarseKnown: usize,
  dense: usize,
  known: usize,
  coarseNodesX: u32,
  coarseNodesY: u32,
  fineNodesX: u32,
  fineNodesY: u32,
): void {
  for (let node = first; node < end; node++) {
    const x = node % fineNodesX,
      y = (node / fineNodesX) % fineNodesY,
      z = node / fineNodesX / fineNodesY;
    let sum = zero();
    let count: f32 = 0;
    for (let corner: u32 = 0; corner < CORNERS; corner++) {
      const row = ((y + ((corner >> 1) & 1)) >> 1) + coarseNodesY * ((z + (corner >> 2)) >> 1);
      const parent = ((x + (corner & 1)) >> 1) + coarseNodesX * row;
      sum = add(sum, scaled(f32(word(coarseKnown, parent)), loadNode(coarse + NODE * parent)));
      count += f32(word(coarseKnown, parent));
    }
    storeNode(dense + NODE * node, f32x4.div(sum, f32x4.splat(max<f32>(count, 1))));
    store<u32>(known + 4 * node, u32(count > 0));
  }
}

export function storeState(
  first: u32,
  end: u32,
  nodeRanks: usize,
  x: usize,
  dense: usize,
  known: usize,
): void {
  for (let node = first; node < end; node++) {
    const rank = word(nodeRanks, node);
    const active = word(nodeRanks, node + 1) - rank;
    store<u32>(known + 4 * node, active);
    if (active) storeNode(dense + NODE * node, loadNode(x + NODE * rank));
  }
}
