import { ShapeUtils, Vector2 } from 'three';

/** The polygon as it is seen along the axis that it faces most, turning anticlockwise. */
function flatten(vertices: Float64Array, corners: readonly number[]): Vector2[] {
  // Offsets from one corner keep their digits far from the origin.
  const offset = (corner: number, axis: number): number =>
    vertices[3 * corner + (axis % 3)] - vertices[3 * corners[0] + (axis % 3)];
  const views = [0, 1, 2].map((axis) =>
    corners.map((corner) => new Vector2(offset(corner, axis + 1), offset(corner, axis + 2))),
  );
  const areas = views.map((view) => ShapeUtils.area(view));
  const axis = areas.reduce(
    (best, area, i) => (Math.abs(area) > Math.abs(areas[best]) ? i : best),
    0,
  );
  return areas[axis] < 0 ? views[axis].map(({ x, y }) => new Vector2(y, x)) : views[axis];
}

/** Three of the corners for each triangle. A fan would fill the notches of a concave polygon. */
export function triangulate(vertices: Float64Array, corners: readonly number[]): readonly number[] {
  if (corners.length === 3) return corners;
  const flat = flatten(vertices, corners);
  return ShapeUtils.triangulateShape([...flat], []).flatMap((triangle) => {
    const turnsWithPolygon = ShapeUtils.area(triangle.map((i) => flat[i])) >= 0;
    return (turnsWithPolygon ? triangle : triangle.toReversed()).map((i) => corners[i]);
  });
}
