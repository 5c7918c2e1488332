import { ExtrudeGeometry, Path, Shape, Vector2 } from 'three';
import { trianglesOf } from '../problem/fixtures.ts';

const outline = (points) => new Shape(points.map(([x, y]) => new Vector2(x, y)));
const extruded = (shape, depth) =>
  new ExtrudeGeometry(shape, { depth, bevelEnabled: false, curveSegments: 16 });

/** From (200, 80, 30) to (300, 120, 42), with a bore of radius 14 through its middle along z. */
export function boredPlate() {
  const shape = outline([
    [0, 0],
    [100, 0],
    [100, 40],
    [0, 40],
  ]);
  shape.holes.push(new Path().absarc(50, 20, 14, 0, 2 * Math.PI));
  return trianglesOf(extruded(shape, 12).translate(200, 80, 30));
}

/** A right triangle with legs of 40 along x and 30 along y, 20 deep. */
export function wedge() {
  return trianglesOf(
    extruded(
      outline([
        [0, 0],
        [40, 0],
        [0, 30],
      ]),
      20,
    ),
  );
}
