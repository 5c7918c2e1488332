import type { Loop } from '../geometry/loops.ts';
import type { Grid } from '../grid/grid.ts';
import { decimalsOf } from './decimals.ts';

const DISPLAY_PIXELS = 1200;

/** An outline in cells, as one path in the problem's coordinates, flipped so that y points up. */
export function toSvg(grid: Grid, outline: readonly Loop[]): string {
  const { origin, cellSize, cells } = grid;
  const decimals = decimalsOf(cellSize);
  const format = (value: number): number => Number(value.toFixed(decimals));
  const pathOf = (loop: Loop): string => {
    const points = loop.map(
      ([x, y]) => `${format(origin[0] + cellSize * x)},${format(origin[1] + cellSize * y)}`,
    );
    return `M${points.join(' ')}Z`;
  };
  const [width, height] = cells.map((count) => count * cellSize);
  const viewBox = [origin[0], -(origin[1] + height), width, height].map(format).join(' ');
  const pixels = cells.map((count) => Math.ceil((DISPLAY_PIXELS * count) / Math.max(...cells)));
  const path = outline.map(pathOf).join('\n');
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${pixels[0]}" height="${pixels[1]}" viewBox="${viewBox}">`,
    `<path transform="scale(1,-1)" fill="#34506e" fill-rule="evenodd" d="${path}"/>`,
    '</svg>\n',
  ].join('\n');
}
