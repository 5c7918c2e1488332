import type { Piece, Refinement } from './mesh.ts';

/** A set D to flip. */
export interface Selection<Cell> {
  readonly pieces: readonly Piece<Cell>[];
  /** μ(D) */
  readonly measure: number;
  /** ∫_D g dμ */
  readonly predicted: number;
}

/** Levels η₁ < η₂ ≤ 0 with μ{g ≤ η₁} ≤ Δ < μ{g ≤ η₂}. */
interface Bracket {
  readonly low: number;
  readonly high: number;
  /** μ{g ≤ η₁} */
  readonly below: number;
}

/** Bisects until η₂ − η₁ < δ/2, or no number lies between them. */
function narrow(
  density: Float64Array,
  measures: readonly number[],
  descending: readonly number[],
  radius: number,
  delta: number,
): Bracket {
  const least = descending.reduce((least, cell) => Math.min(least, density[cell]), 0);
  let [low, high, below, band] = [2 * least, 0, 0, descending];
  while (high - low >= delta / 2) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    const lower = band.filter((cell) => density[cell] <= middle);
    const measure = lower.reduce((total, cell) => total + measures[cell], below);
    if (measure > radius) [high, band] = [middle, lower];
    else [low, below, band] = [middle, measure, band.filter((cell) => density[cell] > middle)];
  }
  return { low, high, below };
}

/**
 * A sublevel set D of g with μ(D) ≤ Δ, whose ∫_D g dμ is within δΔ of the least that any set of
 * that measure has. The second promise lapses if a cell that is in the way cannot be split.
 */
export function selectStep<Cell>(
  density: Float64Array,
  measures: readonly number[],
  mesh: Refinement<Cell>,
  radius: number,
  delta: number,
): Selection<Cell> {
  const step = { pieces: [] as Piece<Cell>[], measure: 0, predicted: 0 };
  const take = (piece: Piece<Cell>, g: number): void => {
    step.pieces.push(piece);
    step.measure += piece.measure;
    step.predicted += g * piece.measure;
  };
  const descending: number[] = [];
  density.forEach((g, cell) => g < 0 && descending.push(cell));
  const between = (low: number, high: number): number[] =>
    descending.filter((cell) => low < density[cell] && density[cell] <= high);

  if (descending.reduce((total, cell) => total + measures[cell], 0) <= radius) {
    for (const cell of descending) take(mesh.piece(cell), density[cell]);
    return step;
  }

  const { low, high, below } = narrow(density, measures, descending, radius, delta);
  for (const cell of between(-Infinity, low)) take(mesh.piece(cell), density[cell]);
  // Summed in another order, it could round to above Δ.
  step.measure = below;
  if (high === 0) return step;

  const window = (delta * radius) / (-2 * high);
  const isShort = (): boolean => radius - step.measure > window;
  const fits = (measure: number): boolean => step.measure + measure <= radius;
  /** Takes what fits. A piece that is left is larger than the room, and so than the window. */
  const fill = (candidates: readonly (readonly [piece: Piece<Cell>, g: number])[]): void => {
    const tooLarge = [];
    for (const [piece, g] of candidates) {
      if (fits(piece.measure)) take(piece, g);
      else tooLarge.push([piece, g] as const);
    }
    for (const [piece, g] of tooLarge) {
      if (isShort()) fill(mesh.split(piece).map((part) => [part, g]));
    }
  };
  fill(between(low, high).map((cell) => [mesh.piece(cell), density[cell]]));

  // The band is stuck on cells that cannot be split. Smaller ones above it still descend.
  if (isShort()) {
    for (const cell of between(high, 0).sort((a, b) => density[a] - density[b])) {
      if (fits(measures[cell])) take(mesh.piece(cell), density[cell]);
    }
  }
  return step;
}
