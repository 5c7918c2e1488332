// The rules as docs/manufacturing.md words them, on the triangles of an STL. Nothing here comes from src/.
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { type Mesh, shellsOf, trianglesOf, volumeOf } from '../export/mesh-checks.ts';

export function facetsOf(mesh: Mesh) {
  return trianglesOf(mesh).map((triangle) => ({
    centre: triangle.getMidpoint(new Vector3()),
    normal: triangle.getNormal(new Vector3()),
    area: triangle.getArea(),
  }));
}

/** The share of the facets' area that `breaks` takes. */
export function shareOf(facets, breaks) {
  const areaOf = (some) => some.reduce((sum, { area }) => sum + area, 0);
  return areaOf(facets.filter(breaks)) / areaOf(facets);
}

/** In degrees: how far a facet leans back from a direction. An undercut or an overhang is below zero. */
export const leanOf = ({ normal }, way: Vector3) => 90 - (normal.angleTo(way) * 180) / Math.PI;

export const countCavities = (mesh: Mesh) =>
  shellsOf(mesh).filter((shell) => volumeOf(shell) < 0).length;

/** How far a ball that stays outside the solid is from touching a facet. It is pushed out and in by turns. */
export function gapsTo(mesh: Mesh, radius: number) {
  const corners = trianglesOf(mesh).flatMap(({ a, b, c }) => [...a, ...b, ...c]);
  const position = new BufferAttribute(Float32Array.from(corners), 3);
  const tree = new MeshBVH(new BufferGeometry().setAttribute('position', position));
  const skew = new Vector3(Math.PI, Math.E, 1).normalize();
  const fits = (ball) => {
    for (let push = 0; push < 30; push++) {
      const { point, distance } = tree.closestPointToPoint(ball);
      if (distance > 0.99 * radius)
        return tree.raycast(new Ray(ball, skew), DoubleSide).length % 2 === 0;
      ball.sub(point).setLength(radius).add(point);
    }
    return false;
  };
  return ({ centre, normal }) => {
    const ball = centre.clone().addScaledVector(normal, radius);
    let gap = Infinity;
    for (let round = 0; round < 8 && gap > 0.05 * radius && fits(ball); round++) {
      gap = Math.min(gap, ball.distanceTo(centre) - radius);
      ball.lerp(centre, 0.3);
    }
    return gap;
  };
}
