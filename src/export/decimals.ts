const DECIMALS_OF_A_CELL = 4;

/** How many decimals give a coordinate to 10⁻⁴ of a length or better. */
export function decimalsOf(length: number): number {
  return Math.min(100, Math.max(0, DECIMALS_OF_A_CELL - Math.floor(Math.log10(length))));
}
