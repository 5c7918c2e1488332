import { sketchOf } from '../../../geometry/design-shape.ts';
import { nodeShape, positionOf } from '../../../grid/grid.ts';
import { Cell, type Model } from '../../../grid/model.ts';
import { forEachNonZero } from '../../../grid/non-zero.ts';
import type { Colour } from '../../picture/picture.ts';
import { html, type Content, type Markup } from '../html.ts';
import { arrowsOf, drawArrows } from './arrows.ts';
import { Marked, markNodes } from './marks.ts';
import { paint, plate, rounded, SHEET, swatch } from './plate.ts';
import { flatSight, solidSight, type Sight } from './sight.ts';

const FREE: Colour = [232, 236, 241];
const KEPT: Colour = [150, 163, 180];
const SLIDING: Colour = [120, 205, 180];
const LOADED: Colour = [245, 150, 70];
const HELD: Colour = [20, 115, 200];
/** In pixels, so that a tag leaves a point's mark in sight. */
const TAG_DROP = 26;

interface Layer {
  readonly meaning: string;
  readonly colour: Colour;
  readonly nodes: readonly number[];
}

function nodesWhere(fixed: Uint8Array, holds: (bits: number) => boolean): number[] {
  const nodes: number[] = [];
  forEachNonZero(fixed, (node) => holds(fixed[node]) && nodes.push(node));
  return nodes;
}

/** Each lies over those before it. */
function layersOf(model: Model): Layer[] {
  if (model.physics === 'source-control') return [];
  const held = (meaning: string, all: number): Layer => ({
    meaning,
    colour: HELD,
    nodes: nodesWhere(model.fixed, (bits) => bits === all),
  });
  if (model.physics === 'heat') {
    const nodesOf = (bits: number): number[] =>
      (model.supports ?? []).flatMap(({ axes, nodes }) => (axes === bits ? [...nodes] : []));
    return [
      { meaning: 'heated', colour: LOADED, nodes: [...model.sources.nodes] },
      { meaning: 'convection', colour: SLIDING, nodes: nodesOf(0) },
      { meaning: 'sink', colour: HELD, nodes: nodesOf(1) },
    ];
  }
  const all = 2 ** model.grid.cells.length - 1;
  const sliding = nodesWhere(model.fixed, (bits) => bits !== all);
  const sprung = (model.supports ?? []).flatMap(({ springs }) => [...(springs?.nodes ?? [])]);
  const isMechanism = model.physics === 'mechanism';
  const loads = isMechanism
    ? [model.input, model.output]
    : model.loadCases.map(({ forces }) => forces);
  return [
    {
      meaning: 'held in some directions, or on springs',
      colour: SLIDING,
      nodes: [...sliding, ...sprung],
    },
    {
      meaning: isMechanism ? 'ports' : 'loaded',
      colour: LOADED,
      nodes: loads.flatMap(({ nodes }) => [...nodes]),
    },
    held('fixed', all),
  ];
}

function loadArrows(sight: Sight, model: Model, pictured: readonly number[]): Content {
  const { grid } = model;
  if (model.physics === 'mechanism') {
    return [
      drawArrows(sight, arrowsOf(grid, model.input), 'in'),
      drawArrows(sight, arrowsOf(grid, model.output), 'out'),
    ];
  }
  if (model.physics !== 'elasticity') return undefined;
  return model.loadCases.map(({ forces, bodyForce }, index, { length }) => {
    if (!pictured.includes(index + 1)) return undefined;
    const tag = length > 1 ? String(index + 1) : undefined;
    const middle = grid.cells.map((count) => count / 2);
    return [
      drawArrows(sight, arrowsOf(grid, forces), tag),
      bodyForce?.some(Boolean) && drawArrows(sight, [{ at: middle, vector: bodyForce }], 'g'),
    ];
  });
}

/** Each support's number, at its node that is nearest to its centre. */
function supportTags({ project }: Sight, model: Model): Content {
  if (model.physics !== 'elasticity' || model.supports.length < 2) return undefined;
  const tags = model.supports.map(({ nodes }, index) => {
    const points = Array.from(nodes, (node) => project(positionOf(nodeShape(model.grid), node)));
    const [x, y] = (['x', 'y'] as const).map(
      (k) => points.reduce((sum, point) => sum + point[k], 0) / points.length,
    );
    const distance = (point: (typeof points)[0]): number => Math.hypot(point.x - x, point.y - y);
    const nearest = points.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    return html`<text x="${rounded(nearest.x)}" y="${rounded(nearest.y + TAG_DROP)}"
      >S${index + 1}</text
    >`;
  });
  return html`<g class="arrows supports">${tags}</g>`;
}

/** The domain, with its supports, and arrows for the load cases whose numbers are given. */
export function setUpFigure(model: Model, pictured: readonly number[]): Markup {
  const { grid, cells } = model;
  const isFlat = grid.cells.length === 2;
  const domain = new Uint8Array(cells.length);
  for (let cell = 0; cell < cells.length; cell++)
    if (cells[cell] !== Cell.outside) domain[cell] = 1;
  const sight = isFlat
    ? flatSight(grid, domain, SHEET)
    : solidSight(grid, domain, sketchOf(grid, domain), SHEET);
  const hasWeight = 'loadCases' in model && model.loadCases.some(({ bodyForce }) => bodyForce);
  const layers = layersOf(model).filter(({ nodes }) => nodes.length > 0);
  const marks = layers.map(({ nodes }) => markNodes(sight, nodes));
  const paler = ([red, green, blue]: Colour): Colour => [
    (red + 255) / 2,
    (green + 255) / 2,
    (blue + 255) / 2,
  ];
  const colours = [FREE, KEPT, ...layers.flatMap(({ colour }) => [paler(colour), colour])];
  let showsKept = false;
  const image = paint(sight, colours, (pixel) => {
    for (let layer = marks.length - 1; layer >= 0; layer--) {
      if (marks[layer][pixel]) return 2 + 2 * layer + Number(marks[layer][pixel] === Marked.seen);
    }
    if (sight.cells[pixel] < 0) return -1;
    const isKept = cells[sight.cells[pixel]] === Cell.kept;
    showsKept ||= isKept;
    return Number(isKept);
  });
  return plate(
    sight,
    'The set-up',
    [image, supportTags(sight, model), loadArrows(sight, model, pictured)],
    [
      swatch(FREE, 'domain'),
      showsKept && swatch(KEPT, 'kept solid'),
      layers.map(({ colour, meaning }) => swatch(colour, meaning)),
      marks.some((each) => each.includes(Marked.hidden)) && 'Paler where out of sight. ',
      pictured.length > 1 && 'Arrows are numbered by load case. ',
      hasWeight && 'The arrow g is gravity or an acceleration.',
    ],
  );
}
