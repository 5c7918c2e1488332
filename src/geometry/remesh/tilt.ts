import { Vector3 } from 'three';
import type { Editor } from './editor.ts';
import { faceOf, GONE, type HalfEdges } from './half-edges.ts';
import { leanOf, type Lean, type Tilting } from './lean.ts';
import { Triangle } from './triangle.ts';

/** In radians: a face that leans less past its rule obeys it. */
const SLACK = 2e-4;
const MOST_PASSES = 100;
/** Of the step that the linearized leans ask for. Overshooting first hands a lean on to the neighbours sooner. */
const SHARES = [1.5, 0.7, 0.25];
/** The sine of 11°. No smaller angle may shrink by more than a tenth. */
const SOUND = 0.19;
/** In cells: the move by which derivatives are taken. */
const PROBE = 1e-5;

const triangle = new Triangle();

function facesRound(mesh: HalfEdges, vertex: number): number[] {
  const faces: number[] = [];
  let edge = mesh.exits[vertex];
  do faces.push(faceOf(edge));
  while ((edge = mesh.turn(edge)) !== mesh.exits[vertex]);
  return faces;
}

function load({ positions, starts }: HalfEdges, face: number): Triangle {
  return triangle.load(positions, starts[3 * face], starts[3 * face + 1], starts[3 * face + 2]);
}

/** By about how many radians a face leans past the rules. */
function excessOf(mesh: HalfEdges, face: number, leans: readonly Lean[]): number {
  return mesh.isFree[face]
    ? leanOf(load(mesh, face), mesh.positions, leans) / triangle.size || 0
    : 0;
}

/** The free surface's normal at a vertex, within the input geometry if it is on that. Zero on an edge of that. */
function wayOf(mesh: HalfEdges, faces: readonly number[]): Vector3 {
  const [way, planes] = [new Vector3(), [] as Vector3[]];
  for (const face of faces) {
    const normal = new Vector3().copy(load(mesh, face));
    if (mesh.isFree[face]) way.add(normal);
    else planes.push(normal.normalize());
  }
  if (planes.some((plane) => plane.dot(planes[0]) < 1 - 1e-9)) return new Vector3();
  way.normalize();
  if (planes.length > 0) way.projectOnPlane(planes[0]);
  return way.length() < 0.3 ? new Vector3() : way.normalize();
}

/** One Gauss-Newton step on the squared leans round a vertex. Gives how far it moved, after `travel` so far. */
function tiltRound(
  { mesh, obstacles }: Editor,
  vertex: number,
  tilting: Tilting,
  travel: number,
): number {
  const { leans, leeway } = tilting;
  const { positions, starts } = mesh;
  const faces = facesRound(mesh, vertex);
  const [from, way] = [new Vector3().fromArray(positions, 3 * vertex), wayOf(mesh, faces)];
  const excessesAt = (move: number): number[] => {
    from
      .clone()
      .addScaledVector(way, move)
      .toArray(positions, 3 * vertex);
    return faces.map((face) => excessOf(mesh, face, leans));
  };
  const sizes = faces.map((face) => load(mesh, face).size);
  const qualities = faces.map((face) => Math.min(0.9 * load(mesh, face).quality, SOUND));
  const dot = (a: number[], b: number[]): number =>
    sizes.reduce((sum, size, i) => sum + size * a[i] * b[i], 0);
  const excesses = excessesAt(0);
  const rates = excessesAt(PROBE).map((excess, i) => excesses[i] && (excess - excesses[i]) / PROBE);
  const step = -dot(excesses, rates) / dot(rates, rates) || 0;
  const corners = Int32Array.from(
    faces.flatMap((face) => [...starts.subarray(3 * face, 3 * face + 3)]),
  );
  for (const share of SHARES) {
    const move = Math.min(Math.max(share * step, -leeway - travel), leeway - travel);
    const left = excessesAt(move);
    if (!(dot(left, left) < 0.999 * dot(excesses, excesses))) continue;
    if (faces.some((face, i) => load(mesh, face).quality < qualities[i])) continue;
    if (!tilting.isClear(from.toArray(), [...positions.subarray(3 * vertex, 3 * vertex + 3)]))
      continue;
    if (obstacles?.obstruct(corners, corners.length, Int32Array.from(faces), faces.length))
      continue;
    for (const face of faces) obstacles?.update(face);
    return move;
  }
  excessesAt(0);
  return 0;
}

/**
 * Moves vertices a little, so that the free faces lean no more than the rules allow. The
 * facets of a level set that obeys them still miss them where it is creased or sharply curved.
 */
export function tiltFaces(editor: Editor, tilting: Tilting): void {
  const { mesh } = editor;
  const { starts } = mesh;
  const travels = new Float64Array(mesh.vertices);
  let faces = [...Array(mesh.faces).keys()].filter((face) => starts[3 * face] !== GONE);
  for (let pass = 0; pass < MOST_PASSES && faces.length > 0; pass++) {
    const leaning = faces.filter((face) => excessOf(mesh, face, tilting.leans) > SLACK);
    const changed = new Set<number>();
    for (const vertex of new Set(
      leaning.flatMap((face) => [...starts.subarray(3 * face, 3 * face + 3)]),
    )) {
      const move = tiltRound(editor, vertex, tilting, travels[vertex]);
      travels[vertex] += move;
      if (move !== 0) for (const face of facesRound(mesh, vertex)) changed.add(face);
    }
    faces = [...changed];
  }
}
