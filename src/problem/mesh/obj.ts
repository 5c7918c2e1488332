import { CoordinateReader } from './coordinates.ts';
import { decodeText } from '../encoding.ts';
import { LIMITS, requireAtMost } from '../limits.ts';
import { lineAt, quote, refuse } from '../messages.ts';
import { triangulate } from './polygon.ts';
import { NumberList, type Reading, type Triangles } from './triangles.ts';

/** Visits the vertices, faces and free-form surfaces. Nothing else bears on the shape. */
function forEachStatement(
  text: string,
  visit: (keyword: string, words: string[], offset: number) => void,
): void {
  const statement = /^[^\S\r\n\u2028\u2029]*(v|f|fo|surf)(?![^\s\\])([^#\r\n]*)/gim;
  const continuation = /\r?\n?([^#\r\n]*)/y;
  // One word past the limit shows that it is passed.
  const wordsOf = (line: string): string[] => line.trim().split(/\s+/, LIMITS.polygonCorners + 2);
  for (let match; (match = statement.exec(text));) {
    let line = match[2].trimEnd();
    let whole = '';
    while (line.endsWith('\\') && whole.length < 100 * LIMITS.polygonCorners) {
      whole += `${line.slice(0, -1)} `;
      continuation.lastIndex = statement.lastIndex;
      line = continuation.exec(text)?.[1].trimEnd() ?? '';
      statement.lastIndex = continuation.lastIndex;
    }
    visit(match[1].toLowerCase(), wordsOf(whole + line), match.index);
  }
}

/** OBJLoader is not used here: it rounds to f32, and turns a bad index into NaN without a word. */
export function readObj(bytes: Uint8Array, { where, warn, checkCount }: Reading): Triangles {
  const text = decodeText(bytes);
  const fail = (offset: number, cause: string): never =>
    refuse(`${where}, line ${lineAt(text, offset).line}`, cause);
  const numbers = new CoordinateReader();
  const vertices = new NumberList();
  /** For each face: its offset in the text, its number of corners, and their vertices from 0. */
  const faces = new NumberList();
  let count = 0;

  forEachStatement(text, (keyword, words, offset) => {
    if (keyword === 'surf')
      fail(offset, 'holds a NURBS surface; export the part as a polygon mesh');
    if (keyword === 'v') {
      requireAtMost(vertices.length / 3 + 1, 3 * LIMITS.triangles, 'vertices', where);
      for (let axis = 0; axis < 3; axis++) {
        const value = numbers.read(words[axis]);
        if (Number.isNaN(value)) fail(offset, 'a vertex needs three finite numbers');
        vertices.push(value);
      }
      return;
    }
    if (words.length < 3) fail(offset, 'a face needs at least three vertices');
    requireAtMost(words.length, LIMITS.polygonCorners, 'corners in a face', where);
    checkCount((count += words.length - 2));
    faces.push(offset);
    faces.push(words.length);
    for (const word of words) {
      const index = /^[-+]?\d+(\/|$)/.test(word) ? parseInt(word, 10) : 0;
      const vertex = index < 0 ? vertices.length / 3 + index : index - 1;
      if (vertex < 0) fail(offset, `the face names vertex ${quote(word)}, which no line defines`);
      faces.push(vertex);
    }
  });
  numbers.finish(where, warn);

  const [points, list] = [vertices.values, faces.values];
  const triangles = new Float64Array(9 * count);
  let length = 0;
  for (let at = 0; at < list.length; at += 2 + list[at + 1]) {
    const corners: number[] = [];
    for (let i = 0; i < list[at + 1]; i++) corners.push(list[at + 2 + i]);
    const missing = corners.find((corner) => 3 * corner >= points.length);
    if (missing !== undefined) {
      fail(list[at], `the face names vertex "${missing + 1}", which no line defines`);
    }
    for (const corner of triangulate(points, corners)) {
      for (let axis = 0; axis < 3; axis++) triangles[length++] = points[3 * corner + axis];
    }
  }
  return triangles.subarray(0, length);
}
