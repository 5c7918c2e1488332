// multigrid/assemble-moments
import { cellAt, momentRow, MOMENTS } from './moments';
import { add, CORNERS, mul, scaled, word, zero } from './vec';

/** The moment of a power of the parent's coordinate ξ/2 + half, from those of 1, ξ and ξ². */
function toParent(power: u32, half: f32, one: v128, linear: v128, square: v128): v128 {
  if (power === 0) return one;
  if (power === 1) return add(scaled(half, one), scaled(0.5, linear));
  return add(scaled(0.25, add(one, square)), scaled(half, linear));
}

/** A child's row of moments, in its parent's x and z. */
function parentRow(m: usize, z: u32, y: u32, halfX: f32, halfZ: f32): v128 {
  const row = toParent(z, halfZ, momentRow(m, 0, y), momentRow(m, 1, y), momentRow(m, 2, y));
  const once = mul(v128.shuffle<f32>(row, zero(), 4, 0, 1, 4), f32x4.splat(halfX));
  const twice = scaled(0.25, v128.shuffle<f32>(row, zero(), 4, 4, 0, 4));
  return add(mul(row, f32x4(1, 0.5, 0.25, 0)), add(once, twice));
}

/** Adds a child's part of one layer of moments: its mean over 2^d children, times 2^(d−2). */
function addLayer(target: usize, z: u32, m: usize, child: u32): void {
  const halfX = f32(child & 1) - 0.5,
    halfY = f32((child >> 1) & 1) - 0.5;
  const halfZ = f32(child >> 2) - 0.5;
  const one = scaled(0.25, parentRow(m, z, 0, halfX, halfZ));
  const linear = scaled(0.25, parentRow(m, z, 1, halfX, halfZ));
  const square = scaled(0.25, parentRow(m, z, 2, halfX, halfZ));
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
      const m = cellAt(coefficients, rank);
      addLayer(target, 0, m, child);
      if (DIMENSION === 2) continue;
      addLayer(target, 1, m, child);
      addLayer(target, 2, m, child);
    }
  }
}
