// The entries of K_e. With B = mean of E·∇N_a·∇N_bᵀ, the block of corners a and b is
// λB + μBᵀ + μ·tr(B)·I, or tr(B) for a scalar field: an isotropic law again.
import { column, setLaw, X, Y, Z } from './law';
import { tested } from './moments';
import { add, CORNERS, mul, scaled, sub, zero } from './vec';

// The means of E·ξ^mode·∇N_a.
let mean = f32x4(0, 0, 0, 0);
let meanX = f32x4(0, 0, 0, 0),
  meanY = f32x4(0, 0, 0, 0),
  meanZ = f32x4(0, 0, 0, 0);
let meanXY = f32x4(0, 0, 0, 0),
  meanXZ = f32x4(0, 0, 0, 0),
  meanYZ = f32x4(0, 0, 0, 0);

export function setEntryModuli(lame: f32, shear: f32): void {
  if (COMPONENTS === 1) setLaw(0, 0, 1);
  else setLaw(lame, shear, shear);
}

function sign(corner: u32, axis: u32): f32 {
  return corner & axis ? 1 : -1;
}

/** Takes the rows of corner a, in the cell at m. */
export function chooseRows(m: usize, a: u32): void {
  const f = f32x4(sign(a, X), sign(a, Y), DIMENSION === 2 ? 0 : sign(a, Z), 0);
  const alongX = scaled(sign(a, X), f32x4(0, 1, 1, 0));
  const alongY = scaled(sign(a, Y), f32x4(1, 0, 1, 0));
  const alongZ = scaled(sign(a, Z), f32x4(1, 1, 0, 0));
  const x = mul(f, alongX),
    y = mul(f, alongY),
    z = mul(f, alongZ);
  const xy = mul(x, alongY),
    xz = mul(x, alongZ),
    yz = mul(y, alongZ);
  mean = tested(m, 0, f, x, y, xy, z, xz, yz);
  meanX = tested(m, X, f, x, y, xy, z, xz, yz);
  meanY = tested(m, Y, f, x, y, xy, z, xz, yz);
  if (DIMENSION === 2) return;
  meanXY = tested(m, X | Y, f, x, y, xy, z, xz, yz);
  meanZ = tested(m, Z, f, x, y, xy, z, xz, yz);
  meanXZ = tested(m, X | Z, f, x, y, xy, z, xz, yz);
  meanYZ = tested(m, Y | Z, f, x, y, xy, z, xz, yz);
}

function side(upper: u32, even: v128, odd: v128): v128 {
  return upper ? add(even, odd) : sub(even, odd);
}

/** B's column along an axis. */
function columnOfB(b: u32, axis: u32): v128 {
  const low = b & (axis === X ? Y : X);
  const near = side(low, mean, axis === X ? meanY : meanX);
  const far =
    axis === X
      ? side(low, meanZ, meanYZ)
      : axis === Y
        ? side(low, meanZ, meanXZ)
        : side(low, meanY, meanXY);
  const whole = DIMENSION === 2 ? near : side(b & (axis === Z ? Y : Z), near, far);
  return b & axis ? whole : f32x4.neg(whole);
}

/** The chosen rows' entries in the column of corner b and the component along `axis`. */
export function entries(b: u32, axis: u32): v128 {
  const z = DIMENSION === 2 ? zero() : columnOfB(b, Z);
  return column(axis, CORNERS - 1, columnOfB(b, X), columnOfB(b, Y), z);
}

// V8 puts arithmetic off until a store needs it, and spills what it has loaded meanwhile.
export let absoluteSums = f32x4(0, 0, 0, 0);

function addBlock(b: u32): void {
  const x = columnOfB(b, X),
    y = columnOfB(b, Y);
  const z = DIMENSION === 2 ? zero() : columnOfB(b, Z);
  let sums = f32x4.abs(column(X, CORNERS - 1, x, y, z));
  if (COMPONENTS > 1) sums = add(sums, f32x4.abs(column(Y, CORNERS - 1, x, y, z)));
  if (COMPONENTS > 2) sums = add(sums, f32x4.abs(column(Z, CORNERS - 1, x, y, z)));
  absoluteSums = b === 0 ? sums : add(absoluteSums, sums);
}

function addFace(z: u32): void {
  addBlock(z);
  addBlock(z | X);
  addBlock(z | Y);
  addBlock(z | X | Y);
}

/** Sets `absoluteSums` to Σ_j |K_e[i, j]| for each row i of corner a. */
export function sumRows(m: usize, a: u32): void {
  chooseRows(m, a);
  addFace(0);
  if (DIMENSION === 3) addFace(Z);
}
