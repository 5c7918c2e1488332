// The kernels of cut/ that run over elements. They need moments, so uniform variants leave them out.
import { blockOf, RECORD, storeForces, valueAt } from './cut-element';
import { absoluteSums, setEntryModuli, sumRows } from './entries';
import { setModuli } from './modes';
import { cellAt } from './moments';
import {
  add,
  CORNERS,
  float,
  loadNode,
  mul,
  NODE,
  scaled,
  storeNode,
  sub,
  total,
  word,
} from './vec';

function addSprings(record: usize, springs: usize, x: usize, slots: usize): void {
  for (let a: u32 = 0; a < CORNERS; a++) {
    let force = loadNode(slots + NODE * a);
    for (let b: u32 = 0; b < CORNERS; b++) {
      const block = blockOf(springs, record, a, b),
        u = x + NODE * word(record, b);
      force = add(force, mul(loadNode(block), v128.load32_splat(u)));
      if (COMPONENTS > 1) force = add(force, mul(loadNode(block + NODE), v128.load32_splat(u + 4)));
      if (COMPONENTS > 2)
        force = add(force, mul(loadNode(block + 2 * NODE), v128.load32_splat(u + 8)));
    }
    storeNode(slots + NODE * a, force);
  }
}

export function cutForces(
  first: u32,
  end: u32,
  elements: usize,
  coefficients: usize,
  springs: usize,
  x: usize,
  slots: usize,
  scale: f32,
  lame: f32,
  shear: f32,
): void {
  if (UNIFORM) return;
  setModuli(lame, shear);
  for (let element = first; element < end; element++) {
    const record = elements + RECORD * element,
      own = slots + NODE * CORNERS * element;
    storeForces(record, coefficients, x, scale, own);
    if (word(record, CORNERS + 1) > 0) addSprings(record, springs, x, own);
  }
}

export function cutWeightedForces(
  first: u32,
  end: u32,
  elements: usize,
  coefficients: usize,
  weights: usize,
  x: usize,
  slots: usize,
  lame: f32,
  shear: f32,
): void {
  if (UNIFORM) return;
  setModuli(lame, shear);
  for (let element = first; element < end; element++) {
    const own = slots + NODE * CORNERS * element;
    storeForces(elements + RECORD * element, coefficients, x, float(weights, element), own);
  }
}

/** The slots serve as scratch. */
export function cutEnergy(
  first: u32,
  end: u32,
  elements: usize,
  coefficients: usize,
  x: usize,
  slots: usize,
  energies: usize,
  lame: f32,
  shear: f32,
): void {
  if (UNIFORM) return;
  setModuli(lame, shear);
  for (let element = first; element < end; element++) {
    const record = elements + RECORD * element,
      own = slots + NODE * CORNERS * element;
    storeForces(record, coefficients, x, 1, own);
    const origin = valueAt(x, record, 0);
    let sum = f32x4.splat(0);
    for (let corner: u32 = 1; corner < CORNERS; corner++) {
      sum = add(sum, mul(loadNode(own + NODE * corner), sub(valueAt(x, record, corner), origin)));
    }
    store<f32>(energies + 4 * element, total(sum));
  }
}

export function cutRowSums(
  first: u32,
  end: u32,
  elements: usize,
  coefficients: usize,
  springs: usize,
  slots: usize,
  scale: f32,
  lame: f32,
  shear: f32,
): void {
  if (UNIFORM) return;
  setEntryModuli(lame, shear);
  // By the cube's symmetry the rows of a whole cell all have one sum.
  sumRows(coefficients, 0);
  const ofWhole = absoluteSums;
  for (let element = first; element < end; element++) {
    const record = elements + RECORD * element;
    const kind = word(record, CORNERS);
    for (let a: u32 = 0; a < CORNERS; a++) {
      if (kind > 0) sumRows(cellAt(coefficients, kind), a);
      let sums = scaled(scale, kind > 0 ? absoluteSums : ofWhole);
      for (let j: u32 = 0; word(record, CORNERS + 1) > 0 && j < CORNERS * COMPONENTS; j++) {
        const column = blockOf(springs, record, a, j % CORNERS) + NODE * (j / CORNERS);
        sums = add(sums, f32x4.abs(loadNode(column)));
      }
      storeNode(slots + NODE * (CORNERS * element + a), sums);
    }
  }
}
