import { add, float, mul, NODE, scaled, storeUpTo, sub } from './vec';

function ratio(scalars: usize, above: u32, below: u32): f32 {
  return float(scalars, below) > 0 ? float(scalars, above) / float(scalars, below) : 0;
}

export function advance(
  first: u32,
  end: u32,
  p: usize,
  q: usize,
  scalars: usize,
  x: usize,
  r: usize,
  inverseDiagonal: usize,
  z: usize,
  now: u32,
  curvature: u32,
  gain: u32,
  weight: f32,
): void {
  const alpha = ratio(scalars, now, curvature);
  for (let at = NODE * first, stop = NODE * end; at < stop; at += 16) {
    storeUpTo(stop, x, at, add(v128.load(x + at), scaled(alpha, v128.load(p + at))));
    const residual = sub(v128.load(r + at), scaled(alpha, v128.load(q + at)));
    storeUpTo(stop, r, at, residual);
    storeUpTo(stop, z, at, mul(scaled(weight, v128.load(inverseDiagonal + at)), residual));
  }
  if (first === 0) store<f32>(scalars + 4 * gain, alpha * float(scalars, now));
}

export function direction(
  first: u32,
  end: u32,
  scalars: usize,
  z: usize,
  p: usize,
  now: u32,
  before: u32,
): void {
  const beta = ratio(scalars, now, before);
  for (let at = NODE * first, stop = NODE * end; at < stop; at += 16) {
    storeUpTo(stop, p, at, add(v128.load(z + at), scaled(beta, v128.load(p + at))));
  }
}
