const MOST_INTERVALS = 8;

export interface Axis {
  /** The pixel at which a value is drawn. */
  readonly place: (value: number) => number;
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
}

/** Maps a range of values to a range of pixels, with ticks at multiples of 1, 2 or 5 × 10ⁿ. */
export function linearAxis([low, high]: readonly number[], [start, end]: readonly number[]): Axis {
  const place = (value: number): number =>
    Number((start + ((end - start) * (value - low)) / (high - low)).toFixed(3));
  const least = (high - low) / MOST_INTERVALS;
  const decade = 10 ** Math.floor(Math.log10(least));
  const spacing = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(low / spacing - 1e-9);
  const length = Math.floor(high / spacing + 1e-9) - first + 1;
  const ticks = Array.from({ length }, (_, k) => {
    const value = Number(((first + k) * spacing).toPrecision(12));
    const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6);
    return { at: place(value), label: isPlain ? String(value) : value.toExponential() };
  });
  return { place, ticks };
}

/** The range of some values with a margin, which is never empty. */
export function paddedRange(values: readonly number[]): [low: number, high: number] {
  const low = values.reduce((least, value) => Math.min(least, value));
  const high = values.reduce((most, value) => Math.max(most, value));
  const margin = Math.max(0.06 * (high - low), 1e-4 * Math.abs(high)) || 1;
  return [low - margin, high + margin];
}
