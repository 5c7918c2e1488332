import type { Loop } from '../geometry/loops.ts';
import type { Grid } from '../grid/grid.ts';
import { decimalsOf } from './decimals.ts';

/**
 * An outline in cells, as one path in the problem's coordinates, flipped so that y points up. The
 * page has the part's true size. `unit` is the symbol of the problem's length.
 */
export function toSvg(grid: Grid, outline: readonly Loop[], unit = 'mm'): string {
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
  // SVG has no metres.
  const size = [width, height].map((side) =>
    unit === 'm' ? `${format(1000 * format(side))}mm` : format(side) + unit,
  );
  const path = outline.map(pathOf).join('\n');
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" viewBox="${viewBox}">`,
    `<path transform="scale(1,-1)" fill="#34506e" fill-rule="evenodd" d="${path}"/>`,
    '</svg>\n',
  ].join('\n');
}
