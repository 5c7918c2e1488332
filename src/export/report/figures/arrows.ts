import { nodeShape, positionOf, type Grid } from '../../../grid/grid.ts';
import type { NodalVector } from '../../../grid/model.ts';
import { html, type Markup } from '../html.ts';
import { heading, rounded } from './plate.ts';
import type { Sight } from './sight.ts';

export interface Arrow {
  /** In cells. */
  readonly at: readonly number[];
  readonly vector: readonly number[];
}

const LENGTH = 60;
const HEAD = 'l-17,-8v16z';
/** The grid's longest side has room for this many patches: fewer for a load that acts all one way. */
const PATCHES = { parallel: 4, turning: 5 };
/** A patch with less than this share of the strongest one's force gets no arrow. */
const FAINT = 0.1;
const MOST_ARROWS = 48;

/** The resultant of nodal forces, at their centre. */
function resultantOf(forces: readonly Arrow[]): Arrow & { readonly parallelism: number } {
  const sum = (term: (force: Arrow) => number): number =>
    forces.reduce((total, force) => total + term(force), 0);
  const axes = [...forces[0].at.keys()];
  const vector = axes.map((k) => sum((force) => force.vector[k]));
  const at = axes.map((k) => sum((force) => strength(force) * force.at[k]) / sum(strength));
  return { at, vector, parallelism: Math.hypot(...vector) / sum(strength) };
}

function strength({ vector }: Arrow): number {
  return Math.hypot(...vector);
}

/** One arrow for each patch of a load, strongest first, so that a pressure or a torque shows as such. */
export function arrowsOf(grid: Grid, { nodes, values }: NodalVector): Arrow[] {
  const [d, shape] = [grid.cells.length, nodeShape(grid)];
  const forces = Array.from(nodes, (node, i) => ({
    at: positionOf(shape, node).slice(0, d),
    vector: [...values.subarray(d * i, d * i + d)],
  })).filter(strength);
  if (forces.length === 0) return [];
  const isParallel = resultantOf(forces).parallelism > 0.999;
  const side = (Math.max(...grid.cells) + 1) / PATCHES[isParallel ? 'parallel' : 'turning'];
  const spans = grid.cells.map((count, k) => {
    const low = forces.reduce((least, { at }) => Math.min(least, at[k]), count);
    const size = forces.reduce((most, { at }) => Math.max(most, at[k] - low + 1), 1);
    return { low, step: size / Math.ceil(size / side) };
  });
  const patches = new Map<string, Arrow[]>();
  for (const force of forces) {
    const place = spans.map(({ low, step }, k) => Math.floor((force.at[k] - low + 0.5) / step));
    // Forces that oppose each other stay apart.
    const way = force.vector.map((component) => Math.round((0.75 * component) / strength(force)));
    const key = [...place, ...way].join();
    if (!patches.get(key)?.push(force)) patches.set(key, [force]);
  }
  const arrows = [...patches.values()].map(resultantOf).sort((a, b) => strength(b) - strength(a));
  return arrows
    .filter((arrow) => strength(arrow) > FAINT * strength(arrows[0]))
    .slice(0, MOST_ARROWS);
}

/** Arrows of one length, which point at their places. The first has the tag on its tail. */
export function drawArrows(sight: Sight, arrows: readonly Arrow[], tag?: string): Markup {
  const drawn = arrows.map(({ at, vector }, index) => {
    const { x, y } = sight.project(at);
    const [dx, dy] = heading(sight, vector);
    const length = Math.max(LENGTH * Math.hypot(dx, dy), 0.6 * LENGTH);
    const angle = Math.atan2(dy, dx);
    const turn = `translate(${rounded(x)} ${rounded(y)}) rotate(${rounded((180 * angle) / Math.PI)})`;
    const path = html`<path
      transform="${turn}"
      d="M0,0${HEAD}M-16,-2H${rounded(-length)}v4H-16z"
    />`;
    const behind = (from: number, along: number): number => rounded(from - (length + 14) * along);
    const label = html`<text x="${behind(x, Math.cos(angle))}" y="${behind(y, Math.sin(angle))}"
      >${tag}</text
    >`;
    return [path, index === 0 && tag !== undefined && label];
  });
  return html`<g class="arrows">${drawn.reverse()}</g>`;
}
