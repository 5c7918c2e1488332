import type { Colour, Sheet } from '../../picture/picture.ts';
import type { Loop } from '../../../geometry/loops.ts';
import { html, type Markup } from '../html.ts';
import type { Subject } from '../subject.ts';
import { paint, plate, rounded } from './plate.ts';
import { flatSight, solidSight, type Sight } from './sight.ts';
import { surfaceSight } from './surface-sight.ts';

const METAL: Colour = [150, 186, 222];

export function designSight({ result, shape }: Subject, sheet: Sheet): Sight {
  const { grid } = result.record;
  if (result.surface) return surfaceSight(grid, result.design, result.surface, sheet);
  return 'triangles' in shape
    ? solidSight(grid, result.design, shape, sheet)
    : flatSight(grid, result.design, sheet);
}

function outline({ project }: Sight, loops: readonly Loop[]): Markup {
  const paths = loops.map((loop) => {
    const points = loop.map(project).map(({ x, y }) => `${rounded(x)},${rounded(y)}`);
    return `M${points.join(' ')}Z`;
  });
  return html`<path class="outline" d="${paths.join('')}" />`;
}

export function shapeFigure(sight: Sight, { shape }: Subject): Markup {
  const picture =
    'triangles' in shape
      ? paint(sight, [METAL], (pixel) => (sight.cells[pixel] < 0 ? -1 : 0))
      : outline(sight, shape);
  return plate(sight, 'The design', picture, 'The shape as it is exported.');
}
