import type { Grid } from '../../grid/grid.ts';
import type { Boundary } from '../boundary.ts';
import type { Draft } from '../draft.ts';
import { partingOf, trespassOf, type Part } from '../part.ts';
import { withoutContacts } from './contacts.ts';
import { Editor, PLANAR } from './editor.ts';
import { HalfEdges } from './half-edges.ts';
import type { Lean, Tilting } from './lean.ts';
import { Obstacles } from './obstacles.ts';
import { simplifyOutline } from './outline.ts';
import { collapseEdges, flipEdges, improveFaces, splitEdges } from './passes.ts';
import { tiltSegments } from './tilt-outline.ts';
import { tiltFaces } from './tilt.ts';

/** In cells, on a grid of up to `FINE_GRID` cells along its longest side. Beyond, they grow with it. */
const [SHORTEST_EDGE, LONGEST_EDGE] = [0.6, 1.5];
const FINE_GRID = 100;

/** How far the surface may move: on the input geometry in cells, and elsewhere in cells of φ. */
const [INPUT_TOLERANCE, FREE_TOLERANCE] = [0.003, 0.04];

/** In cells of φ: how far a vertex may move to bring its faces within a rule of draw or overhang. */
const TILT_LEEWAY = 0.5;

/** In cells. A narrower face is not worth the triangles that would fit it. */
const NARROWEST_SPLIT = 0.04;

/**
 * Each stage works on the faces with an angle under `angle` degrees, while more than `share` of all
 * have one, and may move any face by `leeway` cells more than its tolerance. Only what other tools
 * would fail on is worth that.
 */
const STAGES = [
  { angle: 13, share: 0, leeway: 0 },
  { angle: 10.2, share: 0.015, leeway: 0.02 },
  { angle: 5, share: 0, leeway: 0.02 },
  { angle: 3, share: 0, leeway: 0.06 },
  { angle: 2, share: 0, leeway: 0.25 },
];
const MOST_PASSES = 12;

const sineOf = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);

function leansOf(part: Part, extrude?: number): Lean[] {
  const { draw, overhang } = part.rules ?? {};
  const signs = extrude === undefined ? [] : ([1, -1] as const);
  return [
    ...signs.map((sign) => ({ axis: extrude ?? 0, sign, most: 0 })),
    ...(draw ? [{ ...draw, most: -sineOf(draw.draft ?? 0), parting: partingOf(part) }] : []),
    ...(overhang ? [{ ...overhang, most: sineOf(overhang.angle) }] : []),
  ];
}

/** In cells: about how long an edge is on a plane face. */
export function edgeUnitOf({ cells }: Grid): number {
  return Math.max(1, Math.max(...cells) / FINE_GRID);
}

/**
 * The same shape in well-formed facets of about a cell. `fineness` is a cell of φ, in cells, and
 * `extrude` an axis along which φ is constant.
 */
export function remesh(draft: Draft, part: Part, fineness: number, extrude?: number): Boundary {
  const tilting: Tilting = {
    leans: leansOf(part),
    leeway: TILT_LEEWAY * fineness,
    isClear: (from, to) => trespassOf(part, to) <= trespassOf(part, from) + 1e-9,
  };
  if (draft.dimension === 2) return simplifyOutline(tiltSegments(draft, tilting), INPUT_TOLERANCE);
  const leans = leansOf(part, extrude);
  const unit = edgeUnitOf(part.grid);
  const longestEdge = LONGEST_EDGE * unit;

  // Until all faces are short enough for bins, the surface moves too little to meet another sheet.
  let editor = new Editor(new HalfEdges(draft), {
    tolerances: [1e-3, 1e-3],
    longestEdge,
    leans: [],
  });
  collapseEdges(editor, 1e-3, true);
  editor.limits = { tolerances: [PLANAR, PLANAR], longestEdge, leans };
  flipEdges(editor, sineOf(20));
  splitEdges(editor, longestEdge);

  const mesh = withoutContacts(editor.mesh);
  const tolerances = [INPUT_TOLERANCE, FREE_TOLERANCE * fineness] as const;
  editor = new Editor(mesh, { tolerances, longestEdge, leans }, new Obstacles(mesh, longestEdge));
  for (const share of [0.5, 1]) collapseEdges(editor, share * SHORTEST_EDGE * unit);
  flipEdges(editor, sineOf(25));
  for (const { angle, share, leeway } of STAGES) {
    const [input, free] = tolerances.map((tolerance) => tolerance + leeway);
    editor.limits = {
      tolerances: [input, free],
      longestEdge: 1.2 * longestEdge,
      leans: angle > 2 ? leans : [],
    };
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      if (!improveFaces(editor, sineOf(angle), share, NARROWEST_SPLIT)) break;
    }
  }
  // Tilting would bend the straight walls of an extrusion.
  if (leans.length > 0 && extrude === undefined) tiltFaces(editor, tilting);
  return mesh.toDraft();
}
