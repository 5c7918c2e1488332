// The kernels of cut/ that run over nodes.
import {
  add,
  fromBits,
  loadNode,
  mul,
  NODE,
  scaled,
  storeNode,
  sub,
  total,
  word,
  zero,
} from './vec';

function collect(node: u32, slots: usize, slotStarts: usize, slotList: usize): v128 {
  let sum = zero();
  for (let i = word(slotStarts, node), stop = word(slotStarts, node + 1); i < stop; i++) {
    sum = add(sum, loadNode(slots + NODE * word(slotList, i)));
  }
  return sum;
}

export function cutProduct(
  first: u32,
  end: u32,
  slots: usize,
  slotStarts: usize,
  slotList: usize,
  result: usize,
): void {
  for (let node = first; node < end; node++) {
    storeNode(result + NODE * node, collect(node, slots, slotStarts, slotList));
  }
}

export function cutResidual(
  first: u32,
  end: u32,
  slots: usize,
  slotStarts: usize,
  slotList: usize,
  b: usize,
  result: usize,
): void {
  for (let node = first; node < end; node++) {
    const at = NODE * node;
    storeNode(result + at, sub(loadNode(b + at), collect(node, slots, slotStarts, slotList)));
  }
}

export function cutSmooth(
  first: u32,
  end: u32,
  slots: usize,
  slotStarts: usize,
  slotList: usize,
  inverseDiagonal: usize,
  b: usize,
  x: usize,
  weight: f32,
): void {
  for (let node = first; node < end; node++) {
    const at = NODE * node;
    const r = sub(loadNode(b + at), collect(node, slots, slotStarts, slotList));
    storeNode(
      x + at,
      add(loadNode(x + at), mul(scaled(weight, loadNode(inverseDiagonal + at)), r)),
    );
  }
}

export function cutInvertDiagonal(
  first: u32,
  end: u32,
  slots: usize,
  slotStarts: usize,
  slotList: usize,
  inverseDiagonal: usize,
): void {
  // The padding gets 0, which keeps it zero in every vector.
  const unknowns = fromBits((1 << COMPONENTS) - 1);
  for (let node = first; node < end; node++) {
    const sums = f32x4.pmax(collect(node, slots, slotStarts, slotList), f32x4.splat(1e-20));
    storeNode(inverseDiagonal + NODE * node, f32x4.div(unknowns, sums));
  }
}

export function cutTransfer(
  first: u32,
  end: u32,
  starts: usize,
  entries: usize,
  x: usize,
  result: usize,
  keep: f32,
): void {
  for (let node = first; node < end; node++) {
    let sum = scaled(keep, loadNode(result + NODE * node));
    for (let i = word(starts, node), stop = word(starts, node + 1); i < stop; i++) {
      const entry = word(entries, i);
      const weight = i32x4.splat((127 - (entry & 3)) << 23);
      sum = add(sum, mul(weight, loadNode(x + NODE * (entry >> 2))));
    }
    storeNode(result + NODE * node, sum);
  }
}

export function cutDense(threads: u32, matrix: usize, x: usize, result: usize): void {
  const pitch: u32 = 4 * threads;
  for (let row: u32 = 0; row < threads; row++) {
    let sum = zero();
    for (let at: u32 = 0; at < pitch; at += 16) {
      sum = add(sum, mul(v128.load(matrix + pitch * row + at), v128.load(x + at)));
    }
    store<f32>(result + 4 * row, total(sum));
  }
}
