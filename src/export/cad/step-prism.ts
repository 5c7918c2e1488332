import { Vector3 } from 'three';
import type { Point } from '../../problem/cad/curves.ts';
import type { Span } from './arcs.ts';
import type { Prism, Profile } from './profile.ts';
import type { Id, Side, StepFile } from './step-file.ts';

/** A solid for each piece of a profile. Its lines become planes, and its arcs cylinders. */
export function addPrism(
  file: StepFile,
  profile: Profile,
  { axis, low, high }: Omit<Prism, 'section'>,
): Id[] {
  const place = ([x, y]: Point, height: number): Vector3 =>
    new Vector3()
      .setComponent(axis, height)
      .setComponent((axis + 1) % 3, x)
      .setComponent((axis + 2) % 3, y);
  const up = place([0, 0], 1);

  const curveOf = ({ from, to, sweep, circle }: Span, height: number): Id => {
    if (!circle) return file.line(place(from, height), place(to, height));
    const centre = place(circle.centre, height);
    const frame = file.placement(centre, place([0, 0], sweep), place(from, height).sub(centre));
    return file.add('CIRCLE', frame, circle.radius);
  };
  const wallOf = ({ from, to, circle }: Span): Id => {
    const start = place(from, low);
    if (!circle) {
      return file.add(
        'PLANE',
        file.placement(start, place(to, low).sub(start).cross(up).normalize()),
      );
    }
    const centre = place(circle.centre, low);
    const frame = file.placement(centre, up, start.sub(centre));
    return file.add('CYLINDRICAL_SURFACE', frame, circle.radius);
  };

  return profile.map((loops) => {
    const walls: Id[] = [];
    const [bottoms, tops]: Side[][][] = [[], []];
    for (const spans of loops) {
      const next = (i: number): number => (i + 1) % spans.length;
      const corners = [low, high].map((z) => spans.map(({ from }) => file.vertex(place(from, z))));
      const [bottom, top] = [low, high].map((z, k) =>
        spans.map((span, i) => file.edge(corners[k][i], corners[k][next(i)], curveOf(span, z))),
      );
      const uprights = spans.map(({ from }, i) =>
        file.edge(corners[0][i], corners[1][i], file.line(place(from, low), place(from, high))),
      );
      spans.forEach((span, i) => {
        const edges = [bottom[i], uprights[next(i)], top[i], uprights[i]];
        const sides = edges.map((edge, k): Side => [edge, k < 2]);
        walls.push(file.face(wallOf(span), span.sweep >= 0, [sides]));
      });
      bottoms.push(bottom.map((edge): Side => [edge, false]).reverse());
      tops.push(top.map((edge) => [edge, true]));
    }
    const planeAt = (z: number): Id => file.add('PLANE', file.placement(place([0, 0], z), up));
    const ends = [file.face(planeAt(low), false, bottoms), file.face(planeAt(high), true, tops)];
    return file.solid([...ends, ...walls]);
  });
}
