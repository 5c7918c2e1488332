import { Triangle, Vector3 } from 'three';
import { extentOf } from '../block.ts';
import type { Body } from '../mesh/bodies.ts';
import { boundsOf, type Triangles } from '../mesh/triangles.ts';
import { formatPlace, quote } from '../messages.ts';
import { fitCylinder } from './cylinder.ts';

const figure = (value: number): number => Number(value.toPrecision(5));

function describeFace(face: Triangles, dimension: number, size: number): string {
  const place = (point: Vector3): string =>
    formatPlace(point.toArray().slice(0, dimension), size / 1000);
  const way = (vector: Vector3): string => formatPlace(vector.toArray().slice(0, dimension), 0.01);
  const cylinder = fitCylinder(face);
  if (cylinder) {
    const { isBore, radius, centre, axis } = cylinder;
    const along = dimension === 3 ? `, along ${way(axis)}` : '';
    return `${isBore ? 'concave' : 'convex'} round of radius ${figure(radius)} about ${place(centre)}${along}`;
  }
  const [triangle, each, centre, normal] = [
    new Triangle(),
    new Vector3(),
    new Vector3(),
    new Vector3(),
  ];
  let area = 0;
  for (let first = 0; first < face.length; first += 9) {
    [triangle.a, triangle.b, triangle.c].forEach((point, k) =>
      point.fromArray(face, first + 3 * k),
    );
    area += triangle.getArea();
    centre.addScaledVector(triangle.getMidpoint(each), triangle.getArea());
    normal.addScaledVector(triangle.getNormal(each), triangle.getArea());
  }
  if (area === 0) return 'empty';
  const isFlat = normal.divideScalar(area).length() > 1 - 1e-6;
  const measure =
    dimension === 3
      ? `area ${figure(area)}`
      : `length ${figure(area / extentOf(boundsOf(face))[2])}`;
  const at = `of ${measure} at ${place(centre.divideScalar(area))}`;
  return isFlat ? `flat ${at}, facing ${way(normal)}` : `curved ${at}`;
}

/** A label and a description for each body and each face, by which a user can find their numbers. */
export function describeBodies(bodies: readonly Body[]): [string, string][] {
  return bodies.flatMap(({ name, triangles, faces = [] }, i) => {
    const bounds = boundsOf(triangles);
    const size = Math.max(...extentOf(bounds));
    const dimension = bounds.min[2] === bounds.max[2] ? 2 : 3;
    const [min, max] = [bounds.min, bounds.max].map((p) =>
      formatPlace(p.slice(0, dimension), size / 1000),
    );
    return [
      [`body ${i + 1}`, `${name && `${quote(name)}, `}from ${min} to ${max}`],
      ...faces.map((face, k): [string, string] => [
        `  face ${k + 1}`,
        describeFace(face, dimension, size),
      ]),
    ];
  });
}
