export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

/** ∫ f dμ, for an f that is constant on each cell. */
export function integral(measures: readonly number[], valueOn: (cell: number) => number): number {
  let total = 0;
  for (let cell = 0; cell < measures.length; cell++) total += measures[cell] * valueOn(cell);
  return total;
}
