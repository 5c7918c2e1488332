import type { Boundary } from '../geometry/boundary.ts';
import { shellsOf } from '../geometry/measure.ts';
import type { Part } from '../geometry/part.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Prices } from './regularization.ts';
import type { Fineness } from './space.ts';

/** Rounds of steps at one fineness, which is lowered where the shape is too large for it. */
export interface Stage {
  /** By dimension. In 3D members are few cells long, and settle sooner. */
  readonly rounds: Readonly<Record<2 | 3, number>>;
  readonly analysis: number;
  /** So many rounds do not count, if the boundary goes as far in them as it may. */
  readonly spares?: number;
}

/** Every start takes the first stage, and the best one the others. */
export const STAGES: readonly Stage[] = [
  { rounds: { 2: 5, 3: 4 }, analysis: 0 },
  { rounds: { 2: 4, 3: 2 }, analysis: 0, spares: 12 },
  { rounds: { 2: 3, 3: 2 }, analysis: 1 },
  { rounds: { 2: 1, 3: 1 }, analysis: 2 },
];
export const STEPS_A_ROUND = 7;
/** The short rounds after the stages: so many before verification, and at most so many after it. */
export const SETTLING = { steps: 5, rounds: 2, mostVerified: 10 };

/** The most elements of a refined analysis, and the most facets of φ: where it is cheap, and where members need it. */
const MOST_ELEMENTS = { 2: 60_000, 3: 20_000 };
const [CHEAP_FACETS, MOST_FACETS] = [12_000, 120_000];
const MOST_NODES = 2_000_000;
/** In cells. Members that are thicker on average have far to go, which takes half the steps on the problem's own grid. */
const STOUT = 5;
/** φ is refined once this share of the surface is on members of the least thickness. */
const THIN_SHARE = 0.25;

/** In cells of φ. A thinner member falls into beads. */
const LEAST_THICKNESS = 2.2;
/** In cells of the problem's grid. */
const AREA_PRICE = 0.3;
/** An idle member ends up a tenth under the least thickness, and 3% under a member size that is asked for. */
const [FIRMNESS, RULE_FIRMNESS, RULE_MARGIN] = [2.5, 10, 1.035];
/** Under its own weight or inertia, material far from the supports costs about ten times its volume. */
const WEIGHT_FIRMNESS = 8;

/** The fineness of a stage, for a shape like this one that was at `last`. */
export function finenessOf(
  { grid, rules }: Part,
  { analysis }: Stage,
  boundary: Boundary,
  last?: Fineness & { thinShare: number },
): Fineness {
  const d = boundary.dimension;
  const { shells } = shellsOf(boundary);
  const volume = shells.reduce((sum, shell) => sum + shell.volume, 0) / grid.cellSize ** d;
  const area = shells.reduce((sum, shell) => sum + shell.area, 0) / grid.cellSize ** (d - 1);
  const fits = (halvings: number, facets: number): boolean =>
    (d - 1) * area * 2 ** (halvings * (d - 1)) <= facets &&
    grid.cells.reduce((all, count) => all * count * 2 ** halvings, 1) <= MOST_NODES;
  const memberCells = rules?.memberCells ?? 0;
  const isStout = analysis === 0 && (2 * volume) / area > STOUT;
  let design = Math.max(last?.design ?? 0, +(memberCells < 4 && !isStout && fits(1, CHEAP_FACETS)));
  const isThin = last && last.thinShare > THIN_SHARE && memberCells * 2 ** design < LEAST_THICKNESS;
  if (isThin && design <= analysis && design < 2 && fits(design + 1, MOST_FACETS)) design++;
  let halvings = Math.min(analysis, design + 1);
  while (
    halvings > 0 &&
    (volume * 2 ** halvings + area) * 2 ** (halvings * (d - 1)) > MOST_ELEMENTS[d]
  )
    halvings--;
  return { design, analysis: halvings };
}

export function pricesOf(
  { rules }: Part,
  { cases, maximize, leastFrequency }: Conditions,
  { design }: Fineness,
): Prices {
  const asked = RULE_MARGIN * (rules?.memberCells ?? 0) * 2 ** design;
  const area = AREA_PRICE * 2 ** design;
  const weight =
    maximize === 'frequency' || leastFrequency || cases.some(({ bodyForce }) => bodyForce)
      ? WEIGHT_FIRMNESS
      : 0;
  return asked > LEAST_THICKNESS
    ? { area, least: asked, firmness: RULE_FIRMNESS + weight }
    : { area, least: LEAST_THICKNESS, firmness: FIRMNESS + weight };
}

/** In cells of the problem's grid. The analysis cannot see the peak in a sharper inner corner, so the steps would make one. */
const LEAST_FILLET = 0.8;

/** Under a stress limit, a 2D part has round inner corners, as if it were milled. A print's roofs must stay pointed. */
export function withFillets(part: Part, { stressLimit, grid }: Conditions): Part {
  const { rules } = part;
  if (!stressLimit || grid.cells.length === 3 || rules?.overhang) return part;
  const toolCells = Math.max(rules?.toolCells ?? 0, LEAST_FILLET);
  return { ...part, rules: { symmetry: [], ...rules, toolCells } };
}
