// An isotropic law σ = direct·G + crossed·Gᵀ + trace·tr(G)·I, for G with the columns x, y and z.
import { add, CORNERS, mul, zero } from './vec';

// A mode is a set of axes, as bits.
export const X: u32 = 1;
export const Y: u32 = 2;
export const Z: u32 = 4;

// What one column of G gives one column of σ. Each thread has its own globals.
let xFromX = f32x4(0, 0, 0, 0),
  xFromY = f32x4(0, 0, 0, 0),
  xFromZ = f32x4(0, 0, 0, 0);
let yFromX = f32x4(0, 0, 0, 0),
  yFromY = f32x4(0, 0, 0, 0),
  yFromZ = f32x4(0, 0, 0, 0);
let zFromX = f32x4(0, 0, 0, 0),
  zFromY = f32x4(0, 0, 0, 0),
  zFromZ = f32x4(0, 0, 0, 0);

/** The factors also take in the scale of the shape functions' gradients. */
export function setLaw(direct: f32, crossed: f32, trace: f32): void {
  const scale = f32(4) / f32(CORNERS * CORNERS);
  const d = scale * direct,
    c = scale * crossed,
    t = scale * trace;
  xFromX = f32x4(d + c + t, d, d, 0);
  yFromY = f32x4(d, d + c + t, d, 0);
  zFromZ = f32x4(d, d, d + c + t, 0);
  xFromY = f32x4(t, c, 0, 0);
  xFromZ = f32x4(t, 0, c, 0);
  yFromX = f32x4(c, t, 0, 0);
  yFromZ = f32x4(0, t, c, 0);
  zFromX = f32x4(c, 0, t, 0);
  zFromY = f32x4(0, c, t, 0);
}

/** The part of σ's column `axis` that comes from g, G's column `source`. */
function part(axis: u32, source: u32, g: v128): v128 {
  if (axis === source) return mul(axis === X ? xFromX : axis === Y ? yFromY : zFromZ, g);
  const pair = axis | source;
  if (pair === (X | Y))
    return mul(axis === X ? xFromY : yFromX, v128.shuffle<f32>(g, g, 1, 0, 2, 3));
  if (pair === (X | Z))
    return mul(axis === X ? xFromZ : zFromX, v128.shuffle<f32>(g, g, 2, 1, 0, 3));
  return mul(axis === Y ? yFromZ : zFromY, v128.shuffle<f32>(g, g, 0, 2, 1, 3));
}

/** σ's column `axis`, from those of G's columns that are in the set `sources`. */
export function column(axis: u32, sources: u32, x: v128, y: v128, z: v128): v128 {
  if (sources === 0) return zero();
  if (sources === X) return part(axis, X, x);
  if (sources === Y) return part(axis, Y, y);
  if (sources === Z) return part(axis, Z, z);
  const first = sources & X ? part(axis, X, x) : part(axis, Y, y);
  const two = add(first, sources === (X | Y) ? part(axis, Y, y) : part(axis, Z, z));
  return sources === (X | Y | Z) ? add(two, part(axis, Y, y)) : two;
}
