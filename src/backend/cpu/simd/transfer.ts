// The kernels of multigrid/ that pass between two levels.
import { MOMENTS } from './modes';
import {
  add,
  CORNERS,
  float,
  loadNode,
  mul,
  NODE,
  scaled,
  storeNode,
  whereFree,
  word,
  zero,
} from './vec';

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

/** The mean of ξ^power over [−1, 1]. */
function meanPower(power: u32): f32 {
  return power === 0 ? 1 : power === 1 ? 0 : f32(1) / 3;
}

/** A cell's moments m[z][y], with the powers of x in the lanes. */
function momentRow(coefficients: usize, cell: u32, z: u32, y: u32): v128 {
  if (DIMENSION === 2 && z > 0) return zero();
  if (!UNIFORM) return v128.load(coefficients + MOMENTS * cell + 16 * (3 * z + y));
  return scaled(
    float(coefficients, cell) * meanPower(z) * meanPower(y),
    f32x4(1, 0, f32(1) / 3, 0),
  );
}

/** The moment of a power of the parent's coordinate ξ/2 + half, from those of 1, ξ and ξ². */
function toParent(power: u32, half: f32, one: v128, linear: v128, square: v128): v128 {
  if (power === 0) return one;
  if (power === 1) return add(scaled(half, one), scaled(0.5, linear));
  return add(scaled(0.25, add(one, square)), scaled(half, linear));
}

/** A child's row of moments, in its parent's x and z. */
function parentRow(coefficients: usize, cell: u32, z: u32, y: u32, halfX: f32, halfZ: f32): v128 {
  const row = toParent(
    z,
    halfZ,
    momentRow(coefficients, cell, 0, y),
    momentRow(coefficients, cell, 1, y),
    momentRow(coefficients, cell, 2, y),
  );
  const once = mul(v128.shuffle<f32>(row, zero(), 4, 0, 1, 4), f32x4.splat(halfX));
  const twice = scaled(0.25, v128.shuffle<f32>(row, zero(), 4, 4, 0, 4));
  return add(mul(row, f32x4(1, 0.5, 0.25, 0)), add(once, twice));
}

/** Adds a child's part of one layer of moments: its mean over 2^d children, times 2^(d−2). */
function addLayer(target: usize, z: u32, coefficients: usize, cell: u32, child: u32): void {
  const halfX = f32(child & 1) - 0.5,
    halfY = f32((child >> 1) & 1) - 0.5;
  const halfZ = f32(child >> 2) - 0.5;
  const one = scaled(0.25, parentRow(coefficients, cell, z, 0, halfX, halfZ));
  const linear = scaled(0.25, parentRow(coefficients, cell, z, 1, halfX, halfZ));
  const square = scaled(0.25, parentRow(coefficients, cell, z, 2, halfX, halfZ));
  const layer = target + 48 * z;
  v128.store(layer, add(v128.load(layer), one));
  v128.store(layer + 16, add(v128.load(layer + 16), toParent(1, halfY, one, linear, square)));
  v128.store(layer + 32, add(v128.load(layer + 32), toParent(2, halfY, one, linear, square)));
}

export function assembleMoments(
  first: u32,
  end: u32,
  coefficients: usize,
  coarseList: usize,
  fineRanks: usize,
  coarseMoments: usize,
  coarseCellsX: u32,
  coarseCellsY: u32,
  fineCellsX: u32,
  fineCellsY: u32,
  fineCellsZ: u32,
): void {
  for (let cell = first; cell < end; cell++) {
    const parent = word(coarseList, cell);
    const row = parent / coarseCellsX,
      layer = row / coarseCellsY;
    const target = coarseMoments + MOMENTS * cell;
    for (let at: u32 = 0; at < MOMENTS; at += 16) v128.store(target + at, zero());
    for (let child: u32 = 0; child < CORNERS; child++) {
      const x: u32 = 2 * (parent - row * coarseCellsX) + (child & 1);
      const y: u32 = 2 * (row - layer * coarseCellsY) + ((child >> 1) & 1);
      const z: u32 = 2 * layer + (child >> 2);
      if (x >= fineCellsX || y >= fineCellsY || z >= fineCellsZ) continue;
      const index = x + fineCellsX * (y + fineCellsY * z);
      const rank = word(fineRanks, index);
      if (word(fineRanks, index + 1) === rank) continue;
      addLayer(target, 0, coefficients, rank, child);
      if (DIMENSION === 2) continue;
      addLayer(target, 1, coefficients, rank, child);
      addLayer(target, 2, coefficients, rank, child);
    }
  }
}
