/** In pixels: how wide a halo nearer parts cast. */
const RADIUS = 28;
/** In pixels: the side of a block. The means are so smooth that one for each block is enough. */
export const BLOCK = 4;

/** Exponential averages right, left, down and up. The picture's margin keeps rows apart. */
function blur(columns: number, sums: Float32Array): void {
  const rate = BLOCK / RADIUS;
  for (const stride of [4, 4 * columns]) {
    for (let at = stride; at < sums.length; at++)
      sums[at] = rate * sums[at] + (1 - rate) * sums[at - stride];
    for (let at = sums.length - 1 - stride; at >= 0; at--)
      sums[at] = rate * sums[at] + (1 - rate) * sums[at + stride];
  }
}

/**
 * The mean x, y and depth of what is seen round every `BLOCK`th pixel of every `BLOCK`th row, four
 * words apart. Gives a function that interpolates those for any row.
 */
export function meanSeenPoints(width: number, depths: Float32Array): (y: number) => Float32Array {
  const height = depths.length / width;
  const [columns, rows] = [width, height].map((pixels) => Math.ceil(pixels / BLOCK) + 1);
  const sums = new Float32Array(4 * columns * rows);
  for (let y = 0, at = 0; y < BLOCK * rows; y += BLOCK) {
    for (let x = 0; x < BLOCK * columns; x += BLOCK, at += 4) {
      if (x >= width || y >= height || depths[x + width * y] === Infinity) continue;
      sums[at] = x;
      sums[at + 1] = y;
      sums[at + 2] = depths[x + width * y];
      sums[at + 3] = 1;
    }
  }
  blur(columns, sums);
  for (let at = 0; at < sums.length; at++) sums[at] /= sums[at | 3] || 1;
  const row = new Float32Array(4 * columns);
  return (y) => {
    const [first, share] = [row.length * Math.floor(y / BLOCK), (y % BLOCK) / BLOCK];
    for (let i = 0, at = first; i < row.length; i++, at++)
      row[i] = sums[at] + share * (sums[at + row.length] - sums[at]);
    return row;
  };
}
