import { float, word } from './vec';

function overCoverage(value: f32, coverage: f32): f32 {
  return value / (coverage > 1e-20 ? coverage : 1e-20);
}

/** A count of cells as a float. Converting it as signed is faster. */
function amountOf(counts: usize, cell: u32): f32 {
  return f32(load<i32>(counts + 4 * cell));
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
