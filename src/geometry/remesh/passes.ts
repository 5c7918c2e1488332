import { type Editor, PLANAR } from './editor.ts';
import { faceOf, GONE, type HalfEdges, next, previous } from './half-edges.ts';
import { Triangle } from './triangle.ts';

const triangle = new Triangle();

function load({ positions, starts }: HalfEdges, face: number): Triangle {
  return triangle.load(positions, starts[3 * face], starts[3 * face + 1], starts[3 * face + 2]);
}

/** Flips the pending edges, and then those beside each that flipped, as in Lawson's algorithm. */
function flipFrom(editor: Editor, pending: number[]): void {
  const { mesh } = editor;
  for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
    if (mesh.starts[edge] === GONE || !editor.flip(edge)) continue;
    const twin = mesh.twins[edge];
    pending.push(next(edge), previous(edge), next(twin), previous(twin));
  }
}

/** Flips the edges of the faces whose quality is below `least`. */
export function flipEdges(editor: Editor, least: number): void {
  const { mesh } = editor;
  for (let face = 0; face < mesh.faces; face++) {
    if (mesh.starts[3 * face] === GONE || load(mesh, face).quality >= least) continue;
    flipFrom(editor, [3 * face, 3 * face + 1, 3 * face + 2]);
  }
}

export function collapseEdges(editor: Editor, shortest: number, isWeld = false): void {
  const { mesh } = editor;
  for (let edge = 0; edge < 3 * mesh.faces; edge++) {
    if (mesh.starts[edge] !== GONE && mesh.squaredLength(edge) < shortest ** 2)
      editor.collapse(edge, isWeld);
  }
}

function split(editor: Editor, edge: number): void {
  const { mesh, obstacles } = editor;
  const first = mesh.split(edge);
  const rim: number[] = [];
  for (let spoke = mesh.exits[first]; rim.length < 4; spoke = mesh.turn(spoke)) {
    rim.push(next(spoke));
    obstacles?.update(faceOf(spoke));
  }
  flipFrom(editor, rim);
}

function isCrease(mesh: HalfEdges, edge: number): boolean {
  const face = load(mesh, faceOf(edge));
  const rise = face.rise(mesh.positions, mesh.starts[edge], mesh.apex(mesh.twins[edge]));
  return Math.abs(rise) > PLANAR * face.size;
}

/** For each length: two for the creases, and the rest for the edges that splits leave. */
const SPLITTING_PASSES = 5;

/** Halves the edges on the input geometry until none is longer. Long ones and creases go first. */
export function splitEdges(editor: Editor, longest: number): void {
  const { mesh } = editor;
  const isLong = (edge: number, length: number): boolean =>
    mesh.starts[edge] !== GONE &&
    !mesh.isFree[faceOf(edge)] &&
    mesh.squaredLength(edge) > length ** 2;
  let level = longest;
  for (let edge = 0; edge < 3 * mesh.faces; edge++) while (isLong(edge, 2 * level)) level *= 2;
  for (; level >= longest; level /= 2) {
    for (let pass = 0; pass < SPLITTING_PASSES; pass++) {
      for (let edge = 0, count = 3 * mesh.faces; edge < count; edge++) {
        if (isLong(edge, level) && (pass > 1 || isCrease(mesh, edge))) split(editor, edge);
      }
    }
  }
}

/** The share of an edge by which a vertex tries to slide along it. */
const SLIDE = 0.3;

function improve(editor: Editor, face: number, narrowestSplit: number): boolean {
  const { mesh } = editor;
  const edges = [3 * face, 3 * face + 1, 3 * face + 2];
  edges.sort((a, b) => mesh.squaredLength(a) - mesh.squaredLength(b));
  const collapse = (edge: number): boolean =>
    editor.collapse(edge) || editor.collapse(mesh.twins[edge]);
  const slide = (first: number): boolean => {
    let spoke = first;
    do {
      if (editor.slide(spoke, SLIDE)) return true;
    } while ((spoke = mesh.turn(spoke)) !== first);
    return false;
  };
  if (collapse(edges[0]) || editor.flip(edges[2]) || editor.flip(edges[1])) return true;
  if (collapse(edges[1]) || edges.some(slide)) return true;
  // What is left is a narrow face that the shape needs. Shorter triangles will fit it.
  if (load(mesh, face).width < narrowestSplit) return false;
  split(editor, isCrease(mesh, edges[2]) || !isCrease(mesh, edges[1]) ? edges[2] : edges[1]);
  return true;
}

/** Works on the faces whose quality is below `least`, if more than `share` are. Returns whether any changed. */
export function improveFaces(
  editor: Editor,
  least: number,
  share: number,
  narrowestSplit: number,
): boolean {
  const { mesh } = editor;
  const isPoor = (face: number): boolean =>
    mesh.starts[3 * face] !== GONE && load(mesh, face).quality < least;
  const poor: number[] = [];
  let count = 0;
  for (let face = 0; face < mesh.faces; face++) {
    if (mesh.starts[3 * face] !== GONE) count++;
    if (isPoor(face)) poor.push(face);
  }
  if (poor.length <= share * count) return false;
  return poor.filter((face) => isPoor(face) && improve(editor, face, narrowestSplit)).length > 0;
}
