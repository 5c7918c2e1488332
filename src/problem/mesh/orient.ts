import { firstCopies, nextCorner, partnersOf, weld } from './adjacency.ts';
import { extentOf, type Bounds } from '../block.ts';
import { areaAlong, boundsOf, joined, type Triangles } from './triangles.ts';

/** As a share of the mesh's size. Corners nearer than this are one, as f32 cannot part them. */
const WELD = 1e-6;
/** A cavity is looked for in this many of the largest shells. */
const MOST_HOSTS = 256;
/** Bounds the memory. Shells past this many keep their side. */
const MOST_SHELLS = 200_000;

/** Triangles that are joined by edges, and face the way that most of their area did. */
interface Shell extends Bounds {
  readonly triangles: Triangles;
  readonly volume: number;
  /** Its cavities. */
  readonly inner: Triangles[];
}

function flip(triangles: Triangles, first: number): void {
  for (let i = first; i < first + 3; i++) {
    [triangles[i], triangles[i + 3]] = [triangles[i + 3], triangles[i]];
  }
}

function flipAll(triangles: Triangles): void {
  for (let first = 0; first < triangles.length; first += 9) flip(triangles, first);
}

function volumeOf(triangles: Triangles): number {
  let sum = 0;
  for (let first = 0; first < triangles.length; first += 9) {
    const height =
      triangles[first] + triangles[first + 3] + triangles[first + 6] - 3 * triangles[0];
    sum += height * areaAlong(triangles, first, 0);
  }
  return sum / 6;
}

/** Leaves out triangles that have collapsed, and repeats if the whole surface is given twice. */
function usedTriangles(vertices: Int32Array): Uint8Array {
  const isUsed = new Uint8Array(vertices.length / 3).fill(1);
  vertices.forEach((vertex, corner) => {
    if (vertex === vertices[nextCorner(corner)]) isUsed[Math.floor(corner / 3)] = 0;
  });
  const firsts = firstCopies(vertices);
  const isRepeated = new Uint8Array(firsts.length);
  firsts.forEach((first, triangle) => (isRepeated[first] |= Number(first !== triangle)));
  const isDouble = firsts.every((first, triangle) => isRepeated[first] || !isUsed[triangle]);
  return isUsed.map((used, triangle) => (isDouble && firsts[triangle] !== triangle ? 0 : used));
}

/** Writes the triangles `into` an array shell by shell, and visits each shell's share of it. */
function gatherShells(
  triangles: Triangles,
  into: Triangles,
  visit: (shell: Triangles) => void,
): number {
  const vertices = weld(triangles, WELD * Math.max(...extentOf(boundsOf(triangles))));
  const isUsed = usedTriangles(vertices);
  const partners = partnersOf(vertices, (triangle) => isUsed[triangle] === 1);
  const sides = new Int8Array(isUsed.length);
  const queue = new Int32Array(isUsed.length);
  let [head, tail] = [0, 0];
  for (let seed = 0; seed < sides.length; seed++) {
    if (sides[seed] || !isUsed[seed]) continue;
    const from = head;
    let agreement = 0;
    for (sides[seed] = 1, queue[tail++] = seed; head < tail; head++) {
      const triangle = queue[head];
      into.set(triangles.subarray(9 * triangle, 9 * triangle + 9), 9 * head);
      if (sides[triangle] < 0) flip(into, 9 * head);
      agreement +=
        sides[triangle] * Math.hypot(...[0, 1, 2].map((k) => areaAlong(into, 9 * head, k)));
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const other = Math.floor(partners[corner] / 3);
        if (other < 0 || sides[other]) continue;
        // Neighbours that agree run along their edge in opposite directions.
        sides[other] = sides[triangle] * (vertices[corner] === vertices[partners[corner]] ? -1 : 1);
        queue[tail++] = other;
      }
    }
    const shell = into.subarray(9 * from, 9 * head);
    if (agreement < 0) flipAll(shell);
    visit(shell);
  }
  return 9 * head;
}

function encloses(outer: Bounds, inner: Bounds): boolean {
  return outer.min.every((low, k) => low <= inner.min[k] && inner.max[k] <= outer.max[k]);
}

/** The triangles shell by shell, and the shells in the order of the file, all turned to face out. */
function turnShells(triangles: Triangles): { turned: Triangles; shells: Shell[] } {
  const turned = triangles.slice();
  const shells: Shell[] = [];
  const length = gatherShells(triangles, turned, (shell) => {
    // Fewer than four triangles enclose nothing.
    if (shell.length < 4 * 9 || shells.length >= MOST_SHELLS) return;
    shells.push({ ...boundsOf(shell), triangles: shell, volume: volumeOf(shell), inner: [] });
  });
  const hosts: Shell[] = [];
  const inner = new Set<Shell>();
  for (const shell of shells.toSorted((a, b) => Math.abs(b.volume) - Math.abs(a.volume))) {
    const host = hosts.find((each) => encloses(each, shell));
    if (!host && hosts.length < MOST_HOSTS) hosts.push(shell);
    if ((host ?? shell).volume < 0) flipAll(shell.triangles);
    if (host && host.volume * shell.volume < 0) {
      host.inner.push(shell.triangles);
      inner.add(shell);
    }
  }
  return { turned: turned.subarray(0, length), shells: shells.filter((each) => !inner.has(each)) };
}

/**
 * The same surface, with neighbouring triangles turned to agree and its outer shells facing out. A
 * shell within the bounds of another turns with that one, so a cavity stays a cavity.
 */
export function reorient(triangles: Triangles): Triangles {
  return turnShells(triangles).turned;
}

/** The solids of a mesh that share no edge, each with its cavities. */
export function separateSolids(triangles: Triangles): Triangles[] {
  const { shells } = turnShells(triangles);
  if (shells.length < 2) return [triangles];
  return shells.map((shell) => joined([shell.triangles, ...shell.inner]));
}
