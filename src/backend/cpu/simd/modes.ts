// A cell's product K_e·u in the Walsh–Hadamard basis, as derived in webgpu/element-product.ts.
// The lanes are the components. A function cannot return seven vectors, so the result is in globals.
import { column, setLaw, X, Y, Z } from './law';
import { tested } from './moments';
import { add, CORNERS, mul, scaled, storeNode, sub, zero } from './vec';

export let forceX = f32x4(0, 0, 0, 0);
export let forceY = f32x4(0, 0, 0, 0);
export let forceXY = f32x4(0, 0, 0, 0);
export let forceZ = f32x4(0, 0, 0, 0);
export let forceXZ = f32x4(0, 0, 0, 0);
export let forceYZ = f32x4(0, 0, 0, 0);
export let forceXYZ = f32x4(0, 0, 0, 0);

/** A mode in y (bit 0) and z (bit 1) of the values on a face across x. */
export function faceMode(mode: u32, a: v128, b: v128, c: v128, d: v128): v128 {
  const near = mode & 1 ? sub(b, a) : add(b, a);
  if (DIMENSION === 2) return mode & 2 ? zero() : near;
  const far = mode & 1 ? sub(d, c) : add(d, c);
  return mode & 2 ? sub(far, near) : add(far, near);
}

/** Stores the forces on a face, given as modes, at the slots of its rows. */
export function storeFace(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  mean: v128,
  y: v128,
  z: v128,
  yz: v128,
): void {
  const near = DIMENSION === 2 ? mean : sub(mean, z);
  const nearY = DIMENSION === 2 ? y : sub(y, yz);
  storeNode(a, sub(near, nearY));
  storeNode(b, add(near, nearY));
  if (DIMENSION === 2) return;
  storeNode(c, sub(add(mean, z), add(y, yz)));
  storeNode(d, add(add(mean, z), add(y, yz)));
}

/** Fourier's or Hooke's law. */
export function setModuli(lame: f32, shear: f32): void {
  if (COMPONENTS === 1) setLaw(1, 0, 0);
  else setLaw(shear, shear, lame);
}

/** A column of one mode of the flux. A gradient's mode has no column along its own axes. */
function flux(axis: u32, mode: u32, x: v128, y: v128, z: v128): v128 {
  return column(axis, (COMPONENTS === 1 ? axis : CORNERS - 1) & ~mode, x, y, z);
}

/** For one stiffness the odd moments vanish, and each mode of the flux meets only its own test. */
export function respondUniform(
  stiffness: v128,
  x: v128,
  y: v128,
  xy: v128,
  z: v128,
  xz: v128,
  yz: v128,
  xyz: v128,
): void {
  const third = scaled(f32(1) / 3, stiffness);
  const none = zero();
  forceX = mul(stiffness, flux(X, 0, x, y, z));
  forceY = mul(stiffness, flux(Y, 0, x, y, z));
  if (DIMENSION === 3) forceZ = mul(stiffness, flux(Z, 0, x, y, z));
  forceXY = mul(third, add(flux(X, Y, xy, none, yz), flux(Y, X, none, xy, xz)));
  if (DIMENSION === 2) return;
  forceXZ = mul(third, add(flux(X, Z, xz, yz, none), flux(Z, X, none, xy, xz)));
  forceYZ = mul(third, add(flux(Y, Z, xz, yz, none), flux(Z, Y, xy, none, yz)));
  const twists = add(flux(X, Y | Z, xyz, none, none), flux(Y, X | Z, none, xyz, none));
  forceXYZ = mul(scaled(f32(1) / 3, third), add(twists, flux(Z, X | Y, none, none, xyz)));
}

/** Axes come in order, so a mode's lowest one starts its sum. */
function contribute(axis: u32, test: u32, v: v128): void {
  const mode = axis | test;
  const starts = (test & (axis - 1)) === 0;
  if (mode === X) forceX = v;
  else if (mode === Y) forceY = v;
  else if (mode === Z) forceZ = v;
  else if (mode === (X | Y)) forceXY = starts ? v : add(v, forceXY);
  else if (mode === (X | Z)) forceXZ = starts ? v : add(v, forceXZ);
  else if (mode === (Y | Z)) forceYZ = starts ? v : add(v, forceYZ);
  else forceXYZ = starts ? v : add(v, forceXYZ);
}

function respondAlong(
  axis: u32,
  m: usize,
  x: v128,
  y: v128,
  xy: v128,
  z: v128,
  xz: v128,
  yz: v128,
  xyz: v128,
): void {
  const none = zero();
  const f = flux(axis, 0, x, y, z);
  const fx = flux(axis, X, none, xy, xz);
  const fy = flux(axis, Y, xy, none, yz);
  const fxy = flux(axis, X | Y, none, none, xyz);
  const fz = flux(axis, Z, xz, yz, none);
  const fxz = flux(axis, X | Z, none, xyz, none);
  const fyz = flux(axis, Y | Z, xyz, none, none);
  const low = axis === X ? Y : X;
  const high = axis === Z ? Y : Z;
  contribute(axis, 0, tested(m, 0, f, fx, fy, fxy, fz, fxz, fyz));
  contribute(axis, low, tested(m, low, f, fx, fy, fxy, fz, fxz, fyz));
  if (DIMENSION === 2) return;
  contribute(axis, high, tested(m, high, f, fx, fy, fxy, fz, fxz, fyz));
  contribute(axis, low | high, tested(m, low | high, f, fx, fy, fxy, fz, fxz, fyz));
}

/** Sets the forces' modes from those of u, for the cell at m. In 2D the modes with z are zero. */
export function respond(
  m: usize,
  x: v128,
  y: v128,
  xy: v128,
  z: v128,
  xz: v128,
  yz: v128,
  xyz: v128,
): void {
  if (UNIFORM) return respondUniform(v128.load32_splat(m), x, y, xy, z, xz, yz, xyz);
  respondAlong(X, m, x, y, xy, z, xz, yz, xyz);
  respondAlong(Y, m, x, y, xy, z, xz, yz, xyz);
  if (DIMENSION === 3) respondAlong(Z, m, x, y, xy, z, xz, yz, xyz);
}
