// The mass and the stress stiffness of a cut mesh. An element's slots hold its values, then their
// Walsh–Hadamard modes, then those of the forces, and at last the forces.
import { RECORD, valueAt } from './cut-element';
import { X, Y, Z } from './law';
import { cellAt, tested, weighted } from './moments';
import { add, CORNERS, float, loadNode, NODE, scaled, storeNode, sub, word, zero } from './vec';

function get(slots: usize, mode: u32): v128 {
  return mode < CORNERS ? loadNode(slots + NODE * mode) : zero();
}

function set(slots: usize, mode: u32, v: v128): void {
  if (mode < CORNERS) storeNode(slots + NODE * mode, v);
}

function butterfly(slots: usize, low: u32, axis: u32, isBack: bool): void {
  if (low + axis >= CORNERS) return;
  const a = get(slots, low),
    b = get(slots, low + axis);
  set(slots, low, isBack ? sub(a, b) : add(a, b));
  set(slots, low + axis, isBack ? add(a, b) : sub(b, a));
}

/** Along one axis. The other two are `p` and `q`. */
function butterflies(slots: usize, axis: u32, p: u32, q: u32, isBack: bool): void {
  butterfly(slots, 0, axis, isBack);
  butterfly(slots, p, axis, isBack);
  butterfly(slots, q, axis, isBack);
  butterfly(slots, p | q, axis, isBack);
}

function transform(slots: usize, isBack: bool): void {
  butterflies(slots, X, Y, Z, isBack);
  butterflies(slots, Y, X, Z, isBack);
  butterflies(slots, Z, X, Y, isBack);
}

function gatherModes(record: usize, x: usize, slots: usize): void {
  for (let corner: u32 = 0; corner < CORNERS; corner++)
    set(slots, corner, valueAt(x, record, corner));
  transform(slots, false);
}

export function cutMassForces(
  first: u32,
  end: u32,
  elements: usize,
  coefficients: usize,
  weights: usize,
  x: usize,
  slots: usize,
): void {
  if (UNIFORM || COMPONENTS === 1) return;
  for (let element = first; element < end; element++) {
    const record = elements + RECORD * element,
      own = slots + NODE * CORNERS * element;
    const m = cellAt(coefficients, word(record, CORNERS)),
      scale = float(weights, element) / f32(CORNERS * CORNERS);
    gatherModes(record, x, own);
    const u = get(own, 0),
      ux = get(own, X),
      uy = get(own, Y),
      uxy = get(own, X | Y),
      uz = get(own, Z),
      uxz = get(own, X | Z),
      uyz = get(own, Y | Z),
      highest = get(own, CORNERS - 1);
    for (let test: u32 = 0; test < CORNERS; test++) {
      // The moments of a mode's product with the test are so many bytes further on.
      const shifted = m + 4 * (test & X) + 8 * (test & Y) + 12 * (test & Z);
      const lower = tested(shifted, 0, u, ux, uy, uxy, uz, uxz, uyz);
      set(own, test, scaled(scale, add(lower, weighted(shifted, 0, CORNERS - 1, highest))));
    }
    transform(own, true);
  }
}

function addTo(slots: usize, mode: u32, v: v128): void {
  if (mode < CORNERS) set(slots, mode, add(get(slots, mode), v));
}

/** Adds the work of the flux along `axis`, whose row of the stress is a, b and c. */
function addFlux(
  slots: usize,
  m: usize,
  axis: u32,
  a: f32,
  b: f32,
  c: f32,
  x: v128,
  y: v128,
  xy: v128,
  z: v128,
  xz: v128,
  yz: v128,
  xyz: v128,
): void {
  const f = add(add(scaled(a, x), scaled(b, y)), scaled(c, z));
  const fx = add(scaled(b, xy), scaled(c, xz)),
    fy = add(scaled(a, xy), scaled(c, yz)),
    fz = add(scaled(a, xz), scaled(b, yz));
  const fxy = scaled(c, xyz),
    fxz = scaled(b, xyz),
    fyz = scaled(a, xyz);
  const low = axis === X ? Y : X,
    high = axis === Z ? Y : Z;
  addTo(slots, axis, tested(m, 0, f, fx, fy, fxy, fz, fxz, fyz));
  addTo(slots, axis | low, tested(m, low, f, fx, fy, fxy, fz, fxz, fyz));
  if (DIMENSION === 2) return;
  addTo(slots, axis | high, tested(m, high, f, fx, fy, fxy, fz, fxz, fyz));
  addTo(slots, X | Y | Z, tested(m, low | high, f, fx, fy, fxy, fz, fxz, fyz));
}

export function cutStressForces(
  first: u32,
  end: u32,
  elements: usize,
  coefficients: usize,
  stresses: usize,
  x: usize,
  slots: usize,
): void {
  if (UNIFORM || COMPONENTS === 1) return;
  const scale = f32(4) / f32(CORNERS * CORNERS);
  for (let element = first; element < end; element++) {
    const record = elements + RECORD * element,
      own = slots + NODE * CORNERS * element;
    const m = cellAt(coefficients, word(record, CORNERS)),
      s = stresses + 24 * element;
    const xx = scale * float(s, 0),
      yy = scale * float(s, 1),
      zz = scale * float(s, 2),
      xy = scale * float(s, 3),
      xz = scale * float(s, 4),
      yz = scale * float(s, 5);
    gatherModes(record, x, own);
    const ux = get(own, X),
      uy = get(own, Y),
      uxy = get(own, X | Y),
      uz = get(own, Z),
      uxz = get(own, X | Z),
      uyz = get(own, Y | Z),
      uxyz = get(own, X | Y | Z);
    for (let mode: u32 = 0; mode < CORNERS; mode++) set(own, mode, zero());
    addFlux(own, m, X, xx, xy, xz, ux, uy, uxy, uz, uxz, uyz, uxyz);
    addFlux(own, m, Y, xy, yy, yz, ux, uy, uxy, uz, uxz, uyz, uxyz);
    if (DIMENSION === 3) addFlux(own, m, Z, xz, yz, zz, ux, uy, uxy, uz, uxz, uyz, uxyz);
    transform(own, true);
  }
}

export function cutAddScaled(first: u32, end: u32, factor: usize, x: usize, sum: usize): void {
  const weight = float(factor, 0);
  for (let at = NODE * first; at < NODE * end; at += NODE)
    storeNode(sum + at, add(loadNode(sum + at), scaled(weight, loadNode(x + at))));
}
