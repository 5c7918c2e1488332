import { Triangle, Vector3 } from 'three';

/** Normals closer than this, in radians, lie in one plane: about the noise of an export. */
export const COPLANAR = 0.005;

/** A triangle mesh whose triangles know their neighbours. Those without area are left out. */
export class Skin {
  readonly vertices: Vector3[] = [];
  /** Three vertices for each triangle. Side `i` runs from corner `i` to the triangle's next. */
  readonly corners: number[] = [];
  readonly normals: Vector3[] = [];
  readonly areas: number[] = [];
  /** For each side, the triangle beyond it, or −1. */
  readonly beyond: Int32Array;

  constructor(coordinates: ArrayLike<number>) {
    const known = new Map<string, number>();
    const weld = (point: Vector3): number => {
      const key = `${Math.fround(point.x)} ${Math.fround(point.y)} ${Math.fround(point.z)}`;
      if (!known.has(key)) known.set(key, this.vertices.push(point.clone()) - 1);
      return known.get(key) as number;
    };
    const triangle = new Triangle();
    const points = [triangle.a, triangle.b, triangle.c];
    for (let i = 0; i < coordinates.length; i += 9) {
      points.forEach((point, k) => point.fromArray(coordinates, i + 3 * k));
      if (triangle.getArea() === 0) continue;
      this.corners.push(...points.map(weld));
      this.normals.push(triangle.getNormal(new Vector3()));
      this.areas.push(triangle.getArea());
    }

    this.beyond = new Int32Array(this.corners.length).fill(-1);
    const open = new Map<number, number>();
    this.corners.forEach((_, side) => {
      const [from, to] = this.ends(side);
      const key = Math.min(from, to) * this.vertices.length + Math.max(from, to);
      const other = open.get(key);
      if (other === undefined) return void open.set(key, side);
      this.beyond[side] = Math.floor(other / 3);
      this.beyond[other] = Math.floor(side / 3);
      open.delete(key);
    });
  }

  ends(side: number): [from: number, to: number] {
    return [this.corners[side], this.corners[side % 3 === 2 ? side - 2 : side + 1]];
  }

  pointsOf(triangles: Iterable<number>): Vector3[] {
    return [...triangles].flatMap((t) =>
      [0, 1, 2].map((k) => this.vertices[this.corners[3 * t + k]]),
    );
  }

  areaOf(triangles: Iterable<number>): number {
    return [...triangles].reduce((sum, triangle) => sum + this.areas[triangle], 0);
  }

  bend(a: number, b: number): number {
    return this.normals[a].angleTo(this.normals[b]);
  }

  /** The triangles that are reached from `start` by steps that `joins` allows. */
  spread(start: number, joins: (from: number, to: number) => boolean): Set<number> {
    const reached = new Set([start]);
    for (const from of reached) {
      for (const to of this.beyond.subarray(3 * from, 3 * from + 3)) {
        if (to >= 0 && !reached.has(to) && joins(from, to)) reached.add(to);
      }
    }
    return reached;
  }

  flatAround(start: number): Set<number> {
    return this.spread(start, (_, to) => this.bend(start, to) < COPLANAR);
  }

  /** The sides at which a patch ends. */
  rimOf(patch: ReadonlySet<number>): number[] {
    return [...patch]
      .flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2])
      .filter((side) => !patch.has(this.beyond[side]));
  }
}
