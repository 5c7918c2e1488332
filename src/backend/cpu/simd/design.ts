import { sumOver } from './primitives';
import { float, word } from './vec';

function overCoverage(value: f32, coverage: f32): f32 {
  return value / (coverage > 1e-20 ? coverage : 1e-20);
}

/** A count of cells as a float. Converting it as signed is faster. */
function amountOf(counts: usize, cell: u32): f32 {
  return f32(load<i32>(counts + 4 * cell));
}

/** By Taylor's series. The library's form has a table, and these modules have no memory of their own. */
function exp2(power: f32): f32 {
  const whole = nearest(power);
  let sum: f64 = 1;
  for (let k: f64 = 9; k > 0; k--) sum = 1 + (sum * f64(power - whole) * Math.LN2) / k;
  return f32(sum) * reinterpret<f32>((i32(whole) + 127) << 23);
}

export function occupancy(
  first: u32,
  end: u32,
  design: usize,
  free: usize,
  kept: usize,
  result: usize,
  capacity: f32,
): void {
  for (let cell = first; cell < end; cell++) {
    const solid = amountOf(kept, cell) + amountOf(free, cell) * float(design, cell);
    store<f32>(result + 4 * cell, solid / capacity);
  }
}

export function stiffness(
  first: u32,
  end: u32,
  design: usize,
  free: usize,
  kept: usize,
  coverage: usize,
  density: usize,
  stiffness: usize,
  interfaces: usize,
  scale: f32,
  least: f32,
  cutoff: f32,
): void {
  for (let cell = first; cell < end; cell++) {
    const ratio = overCoverage(float(density, cell), float(coverage, cell));
    const rho: f32 = ratio < 1 ? ratio : 1;
    const amount = amountOf(free, cell);
    let sum = amountOf(kept, cell);
    if (rho >= cutoff || float(design, cell) > 0.5) {
      sum += amount * (least + (1 - least) * rho * rho * rho);
    }
    store<f32>(density + 4 * cell, rho);
    store<f32>(stiffness + 4 * cell, scale * sum);
    store<f32>(interfaces + 4 * cell, amount * float(design, cell) * (1 - rho));
  }
}

export function densityDerivative(
  first: u32,
  end: u32,
  design: usize,
  free: usize,
  coverage: usize,
  density: usize,
  cellRanks: usize,
  energies: usize,
  result: usize,
  factor: f32,
  price: f32,
  least: f32,
  cutoff: f32,
): void {
  for (let cell = first; cell < end; cell++) {
    let derivative = -price * float(design, cell);
    const rank = word(cellRanks, cell);
    const rho = float(density, cell);
    if (word(cellRanks, cell + 1) > rank && (rho >= cutoff || float(design, cell) > 0.5)) {
      derivative += factor * float(energies, rank) * 3 * (1 - least) * rho * rho;
    }
    store<f32>(
      result + 4 * cell,
      overCoverage(amountOf(free, cell) * derivative, float(coverage, cell)),
    );
  }
}

export function slope(
  first: u32,
  end: u32,
  density: usize,
  slope: usize,
  capacity: f64,
  price: f64,
  volumeRate: f64,
): void {
  for (let cell = first; cell < end; cell++) {
    const value = float(slope, cell) / capacity + price * (1 - f64(float(density, cell)));
    store<f32>(slope + 4 * cell, f32(value + volumeRate));
  }
}

export function relax(
  first: u32,
  end: u32,
  design: usize,
  slope: usize,
  free: usize,
  bracket: usize,
  trial: usize,
  volumes: usize,
  moveLimit: f32,
  volumeRate: f32,
): void {
  const multiplier = exp2(float(bracket, 0));
  for (let cell = first; cell < end; cell++) {
    const x = float(design, cell);
    const wanted = x * sqrt(max<f32>(volumeRate - float(slope, cell), 0)) * multiplier;
    const next = min(max(wanted, max<f32>(x - moveLimit, 1e-3)), min<f32>(x + moveLimit, 1));
    store<f32>(trial + 4 * cell, next);
    store<f32>(volumes + 4 * cell, next * amountOf(free, cell));
  }
}

export function bisect(values: usize, bracket: usize, count: u32, limit: f32, stride: f32): void {
  const volume = sumOver(values, 0, 0, 4 * count);
  store<f32>(bracket, float(bracket, 0) + (volume > limit ? -stride : stride));
}

export function findMultiplier(
  design: usize,
  slope: usize,
  free: usize,
  bracket: usize,
  trial: usize,
  volumes: usize,
  count: u32,
  halvings: u32,
  stride: f32,
  limit: f32,
  moveLimit: f32,
): void {
  for (let halving: u32 = 0; halving < halvings; halving++) {
    relax(0, count, design, slope, free, bracket, trial, volumes, moveLimit, 0);
    bisect(volumes, bracket, count, limit, stride / f32(1 << halving));
  }
}
