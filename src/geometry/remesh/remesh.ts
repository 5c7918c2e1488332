import type { Grid } from '../../grid/grid.ts';
import type { Rules } from '../../grid/model.ts';
import type { Boundary } from '../boundary.ts';
import type { Draft } from '../draft.ts';
import { partContacts } from './contacts.ts';
import { Editor, type Lean, PLANAR } from './editor.ts';
import { HalfEdges } from './half-edges.ts';
import { Obstacles } from './obstacles.ts';
import { simplifyOutline } from './outline.ts';
import { collapseEdges, flipEdges, improveFaces, splitEdges } from './passes.ts';

/** In cells, on a grid of up to `FINE_GRID` cells along its longest side. Beyond, they grow with it. */
const [SHORTEST_EDGE, LONGEST_EDGE] = [0.6, 1.5];
const FINE_GRID = 100;

/** How far the surface may move: on the input geometry in cells, and elsewhere in cells of φ. */
const [INPUT_TOLERANCE, FREE_TOLERANCE] = [0.003, 0.04];

/** In cells. A narrower face is not worth the triangles that would fit it. */
const NARROWEST_SPLIT = 0.04;

/**
 * In degrees, the least angle that each stage aims at, and in cells how far it may move any face for it.
 * Only slivers that other tools would fail on are worth more than the tolerances.
 */
const STAGES = [
  { angle: 13, leeway: 0 },
  { angle: 5, leeway: 0.02 },
  { angle: 3, leeway: 0.06 },
  { angle: 2, leeway: 0.25 },
];
const MOST_PASSES = 8;

const sineOf = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);

function leansOf({ extrude, draw, overhang }: Partial<Rules>): Lean[] {
  const signs = extrude === undefined ? [] : ([1, -1] as const);
  return [
    ...signs.map((sign) => ({ axis: extrude ?? 0, sign, most: 0 })),
    ...(draw ? [{ ...draw, most: 0 }] : []),
    ...(overhang ? [{ ...overhang, most: sineOf(overhang.angle) }] : []),
  ];
}

/** The same shape in well-formed facets of about a cell. `fineness` is a cell of φ, in cells. */
export function remesh(
  draft: Draft,
  grid: Grid,
  fineness: number,
  rules: Partial<Rules>,
): Boundary {
  if (draft.dimension === 2) return simplifyOutline(draft, INPUT_TOLERANCE);
  const unit = Math.max(1, Math.max(...grid.cells) / FINE_GRID);
  const longestEdge = LONGEST_EDGE * unit;
  const leans = leansOf(rules);
  const mesh = new HalfEdges(draft);

  // Until all faces are short enough for bins, the surface moves too little to meet another sheet.
  const editor = new Editor(mesh, { tolerances: [1e-3, 1e-3], longestEdge, leans: [] });
  collapseEdges(editor, 1e-3, true);
  editor.limits = { tolerances: [PLANAR, PLANAR], longestEdge, leans };
  flipEdges(editor, sineOf(20));
  splitEdges(editor, longestEdge);
  partContacts(mesh);

  editor.obstacles = new Obstacles(mesh, longestEdge);
  const tolerances = [INPUT_TOLERANCE, FREE_TOLERANCE * fineness];
  editor.limits = { tolerances: [tolerances[0], tolerances[1]], longestEdge, leans };
  for (const share of [0.5, 1]) collapseEdges(editor, share * SHORTEST_EDGE * unit);
  flipEdges(editor, sineOf(25));
  for (const { angle, leeway } of STAGES) {
    const [input, free] = tolerances.map((tolerance) => tolerance + leeway);
    editor.limits = {
      tolerances: [input, free],
      longestEdge: 1.2 * longestEdge,
      leans: angle > 2 ? leans : [],
    };
    for (let pass = 0; pass < MOST_PASSES && improveFaces(editor, sineOf(angle), NARROWEST_SPLIT);)
      pass++;
  }
  return mesh.toDraft();
}
