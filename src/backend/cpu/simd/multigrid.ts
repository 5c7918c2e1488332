// The smoother's kernels. Most run over words rather than nodes, to fill all four lanes.
import {
  add,
  fromBits,
  loadNode,
  mul,
  NODE,
  scaled,
  storeNode,
  storeUpTo,
  sub,
  whereFree,
  word,
  zero,
} from './vec';

const GRIP: f32 = 0.2;

/** The sum of the slots at a byte of the first. */
function collect(slot: usize, nodeCount: u32): v128 {
  const stride = NODE * nodeCount;
  const near = add(v128.load(slot), v128.load(slot + stride));
  if (DIMENSION === 2) return near;
  return add(near, add(v128.load(slot + 2 * stride), v128.load(slot + 3 * stride)));
}

function applied(at: u32, nodeCount: u32, slots: usize, springs: usize, x: usize): v128 {
  return add(collect(slots + at, nodeCount), mul(v128.load(springs + at), v128.load(x + at)));
}

export function product(
  first: u32,
  end: u32,
  threads: u32,
  slots: usize,
  springs: usize,
  x: usize,
  result: usize,
): void {
  for (let at = NODE * first, stop = NODE * end; at < stop; at += 16) {
    storeUpTo(stop, result, at, applied(at, threads, slots, springs, x));
  }
}

export function residual(
  first: u32,
  end: u32,
  threads: u32,
  slots: usize,
  springs: usize,
  inverseDiagonal: usize,
  b: usize,
  x: usize,
  result: usize,
): void {
  for (let at = NODE * first, stop = NODE * end; at < stop; at += 16) {
    const r = sub(v128.load(b + at), applied(at, threads, slots, springs, x));
    storeUpTo(stop, result, at, whereFree(v128.load(inverseDiagonal + at), r));
  }
}

export function smooth(
  first: u32,
  end: u32,
  threads: u32,
  slots: usize,
  springs: usize,
  inverseDiagonal: usize,
  b: usize,
  x: usize,
  weight: f32,
): void {
  for (let at = NODE * first, stop = NODE * end; at < stop; at += 16) {
    const r = sub(v128.load(b + at), applied(at, threads, slots, springs, x));
    const step = mul(scaled(weight, v128.load(inverseDiagonal + at)), r);
    storeUpTo(stop, x, at, add(v128.load(x + at), step));
  }
}

export function smoothZero(
  first: u32,
  end: u32,
  inverseDiagonal: usize,
  b: usize,
  x: usize,
  weight: f32,
): void {
  for (let at = NODE * first, stop = NODE * end; at < stop; at += 16) {
    storeUpTo(stop, x, at, mul(scaled(weight, v128.load(inverseDiagonal + at)), v128.load(b + at)));
  }
}

export function accumulate(
  first: u32,
  end: u32,
  x: usize,
  sum: usize,
  keep: f32,
  weight: f32,
): void {
  for (let at = NODE * first, stop = NODE * end; at < stop; at += 16) {
    const kept = scaled(keep, v128.load(sum + at));
    storeUpTo(stop, sum, at, add(kept, scaled(weight, v128.load(x + at))));
  }
}

export function invertDiagonal(
  first: u32,
  end: u32,
  threads: u32,
  slots: usize,
  nodeList: usize,
  fixedBits: usize,
  springs: usize,
  inverseDiagonal: usize,
  hasFixed: u32,
): void {
  // The padding counts as held, which keeps it zero in every vector.
  const unknowns = fromBits((1 << COMPONENTS) - 1);
  for (let node = first; node < end; node++) {
    const at = NODE * node;
    const spring = loadNode(springs + at);
    const diagonal = add(collect(slots + at, threads), spring);
    const held = hasFixed ? mul(unknowns, fromBits(word(fixedBits, word(nodeList, node)))) : zero();
    storeNode(springs + at, add(spring, mul(scaled(GRIP, held), diagonal)));
    const floored = f32x4.pmax(diagonal, f32x4.splat(1e-20));
    storeNode(inverseDiagonal + at, f32x4.div(sub(unknowns, held), floored));
  }
}
