import { ShapeUtils, Vector2, Vector3 } from 'three';
import { decodeText } from './encoding.ts';
import { refuse } from './messages.ts';
import { checkTriangleCount, type Triangles } from './stl.ts';

/** A fan would fill the notches of a concave polygon, so it is cut up in its own plane. */
function triangulate(corners: Vector3[]): Vector3[] {
  if (corners.length === 3) return corners;
  const normal = new Vector3();
  corners.forEach((corner, i) =>
    normal.add(
      corners
        .at(i - 1)
        ?.clone()
        .cross(corner) ?? corner,
    ),
  );
  const parts = normal.toArray();
  const axis = parts.map(Math.abs).indexOf(Math.max(...parts.map(Math.abs)));
  const flat = corners.map(
    (corner) =>
      new Vector2(corner.getComponent((axis + 1) % 3), corner.getComponent((axis + 2) % 3)),
  );
  return ShapeUtils.triangulateShape([...flat], []).flatMap((triangle) => {
    const turnsWithPolygon = ShapeUtils.area(triangle.map((i) => flat[i])) * parts[axis] >= 0;
    return (turnsWithPolygon ? triangle : triangle.toReversed()).map((i) => corners[i]);
  });
}

/** OBJLoader is not used here: it rounds to f32, and turns a bad index into NaN without a word. */
export function readObj(bytes: Uint8Array, where: string): Triangles {
  const vertices: Vector3[] = [];
  const coordinates: number[] = [];
  const lines = decodeText(bytes).split(/\r\n?|\n/);
  for (let i = 0; i < lines.length; i++) {
    let line = lines[i];
    while (line.endsWith('\\')) line = `${line.slice(0, -1)} ${lines[++i] ?? ''}`;
    const fail = (cause: string): never => refuse(`${where}, line ${i + 1}`, cause);
    const [keyword, ...words] = line.split('#')[0].trim().split(/\s+/);
    if (keyword === 'v') {
      const point = [0, 1, 2].map((axis) => Number(words[axis]));
      if (!point.every(Number.isFinite)) fail('a vertex needs three finite numbers');
      vertices.push(new Vector3(...point));
    } else if (keyword === 'f') {
      if (words.length < 3) fail('a face needs at least three vertices');
      const corners = words.map((word) => {
        const index = Number(word.split('/')[0]);
        const vertex = vertices[index < 0 ? vertices.length + index : index - 1];
        return vertex ?? fail(`the face names vertex "${word}", which no line above defines`);
      });
      for (const { x, y, z } of triangulate(corners)) coordinates.push(x, y, z);
      checkTriangleCount(coordinates.length / 9, where);
    }
  }
  return Float64Array.from(coordinates);
}
