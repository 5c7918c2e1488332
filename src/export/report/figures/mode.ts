import { boundaryOfDrawable } from '../../../geometry/drawable.ts';
import { loopsOf } from '../../../geometry/loops.ts';
import { cellShape, countOf, type Field, type Grid } from '../../../grid/grid.ts';
import type { ShapeSurface } from '../../../record.ts';
import { html, type Markup } from '../html.ts';
import { sizeAt } from '../peaks.ts';
import { RAMP } from './field.ts';
import { paint, plate, rounded, SHEET } from './plate.ts';
import { solidSight, type Sight } from './sight.ts';

/** Of the part's length. */
const AMPLITUDE = 0.07;

function outlineOf(grid: Grid, { project }: Sight, surface: ShapeSurface): string {
  return loopsOf(boundaryOfDrawable(surface))
    .map((loop) => {
      const points = loop
        .map((point) => project(point.map((at, axis) => (at - grid.origin[axis]) / grid.cellSize)))
        .map(({ x, y }) => `${rounded(x)},${rounded(y)}`);
      return `M${points.join(' ')}Z`;
    })
    .join('');
}

/** The shape bent into one of its modes. `flat` is the sight of a 2D design. */
export function modeFigure(flat: Sight, surface: ShapeSurface, mode: Field, title: string): Markup {
  const { grid } = flat;
  const size = AMPLITUDE * grid.cellSize * Math.max(...grid.cells);
  const positions = surface.positions.map((at, i) => at + size * mode.values[i]);
  const bent = { ...surface, positions };
  if (surface.outline && mode.values.every((value, i) => i % 3 < 2 || value === 0)) {
    const paths = html`<path class="outline at-rest" d="${outlineOf(grid, flat, surface)}" />
      <path class="outline" d="${outlineOf(grid, flat, bent)}" />`;
    return plate(flat, title, paths, 'In its plane, over the shape at rest.');
  }
  const solid = { ...grid, origin: [...grid.origin, 0].slice(0, 3), cells: cellShape(grid) };
  const sight = solidSight(solid, new Uint8Array(countOf(solid.cells)).fill(1), bent, SHEET);
  const { triangles } = surface;
  const tones = new Uint8Array(triangles.length / 3).map((_, triangle) => {
    let share = 0;
    for (let k = 0; k < 3; k++) share += sizeAt(mode, triangles[3 * triangle + k]) / 3;
    return Math.min(RAMP.length * share, RAMP.length - 1);
  });
  const seen = sight.triangles;
  const image = paint(sight, RAMP, (pixel) => (seen[pixel] < 0 ? -1 : tones[seen[pixel]]));
  return plate(
    sight,
    title,
    image,
    `${surface.outline ? 'Out of its plane. ' : ''}Red moves most.`,
  );
}
