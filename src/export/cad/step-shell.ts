import { Line3, Plane, Vector3 } from 'three';
import { normalAt, type Exact } from './exact-faces.ts';
import { patchOf } from './patches.ts';
import { controlOf } from './rims.ts';
import { rimsOf, type Seam } from './seams.ts';
import { FREE, type Skin } from './skin.ts';
import type { Id, Side, StepFile } from './step-file.ts';

/** Writes the faces of one closed skin, and each vertex and edge once. */
export class ShellWriter {
  readonly #file: StepFile;
  readonly #skin: Skin;
  readonly #surfaces: readonly Exact[];
  readonly #middleOf: (a: number, b: number) => Vector3;
  readonly #gap: number;
  readonly #vertices = new Map<number, Id>();
  /** By the first two vertices of the chain, as either of its faces runs along it. */
  readonly #sides = new Map<string, Side>();

  constructor(
    file: StepFile,
    skin: Skin,
    surfaces: readonly Exact[],
    middleOf: (a: number, b: number) => Vector3,
    gap: number,
  ) {
    [this.#file, this.#skin, this.#surfaces] = [file, skin, surfaces];
    [this.#middleOf, this.#gap] = [middleOf, gap];
  }

  /** `seams` are those of the exact faces. */
  faces(seams: readonly (Seam | undefined)[]): Id[] {
    const faces = this.#skin.facesOf(this.#surfaces.length);
    return [
      ...this.#surfaces.map((surface, i) => this.#exactFace(faces[i], surface, seams[i])),
      ...faces[faces.length - 1].map((triangle) => this.#freeFace(triangle)),
    ];
  }

  /** The patch begins at the widest corner, so that its other half is least likely to fold. */
  #freeFace(triangle: number): Id {
    const { points } = this.#skin;
    const [a, b, c] = this.#skin.cornersOf(triangle);
    const facing = ([, p, q]: number[]): number => points[p].distanceTo(points[q]);
    const [corners] = [
      [a, b, c],
      [b, c, a],
      [c, a, b],
    ].sort((p, q) => facing(q) - facing(p));
    const sides = corners.map((from, k) => [from, corners[(k + 1) % 3]]);
    const middles = sides.map(([from, to]) => this.#middleOf(from, to));
    const surface = this.#file.patch(
      patchOf(
        corners.map((vertex) => points[vertex]),
        middles,
      ),
    );
    return this.#file.face(surface, true, [sides.map((chain) => this.#sideOf(chain))]);
  }

  #exactFace(triangles: readonly number[], surface: Exact, seam?: Seam): Id {
    const [file, { points }] = [this.#file, this.#skin];
    const rims = rimsOf(this.#skin, triangles);
    if (surface instanceof Plane) {
      const areaOf = (rim: number[]): number =>
        rim.reduce(
          (sum, vertex, i) =>
            sum + this.#skin.normalOf([rim[0], rim[i - 1] ?? vertex, vertex]).dot(surface.normal),
          0,
        );
      const loops = rims.sort((a, b) => areaOf(b) - areaOf(a)).map((rim) => this.#loopOf(rim));
      return file.face(
        file.add('PLANE', file.placement(points[rims[0][0]], surface.normal)),
        true,
        loops,
      );
    }
    const holes = rims.filter((rim) => !seam?.some((vertex) => rim.includes(vertex)));
    const loops = holes.map((rim) => this.#loopOf(rim));
    if (seam) {
      const [first, second] = seam.map((vertex) => {
        const rim = rims.find((each) => each.includes(vertex)) ?? [];
        return this.#loopOf([
          ...rim.slice(rim.indexOf(vertex)),
          ...rim.slice(0, rim.indexOf(vertex)),
        ]);
      });
      const [from, to] = seam.map((vertex) => this.#vertexOf(vertex));
      const edge = file.edge(from, to, file.line(points[seam[0]], points[seam[1]]));
      loops.unshift([...first, [edge, true], ...second, [edge, false]]);
    }
    const across = normalAt(surface, points[seam?.[0] ?? rims[0][0]]).multiplyScalar(surface.side);
    const frame = file.placement(surface.centre, surface.axis, across);
    const cylinder = file.add('CYLINDRICAL_SURFACE', frame, surface.radius);
    return file.face(cylinder, surface.side > 0, loops, !!seam || loops.length === 1);
  }

  #vertexOf(vertex: number): Id {
    const id = this.#vertices.get(vertex) ?? this.#file.vertex(this.#skin.points[vertex]);
    this.#vertices.set(vertex, id);
    return id;
  }

  #isCorner(vertex: number): boolean {
    const skin = this.#skin;
    const isFree = skin.fans[vertex].some((t) => skin.labels[t] === FREE);
    return isFree || skin.pinned.has(vertex) || skin.rimAt(vertex).length > 2;
  }

  #loopOf(rim: readonly number[]): Side[] {
    if (!rim.some((vertex) => this.#isCorner(vertex))) this.#skin.pinned.add(rim[0]);
    const corners = [...rim.keys()].filter((i) => this.#isCorner(rim[i]));
    const twice = [...rim, ...rim];
    return corners.map((at, k) =>
      this.#sideOf(twice.slice(at, (corners[k + 1] ?? corners[0] + rim.length) + 1)),
    );
  }

  #sideOf(chain: readonly number[]): Side {
    const known = this.#sides.get(chain.slice(0, 2).join());
    if (known) return known;
    const [from, to] = [chain[0], chain[chain.length - 1]].map((end) => this.#vertexOf(end));
    const edge = this.#file.edge(from, to, this.#curveOf(chain));
    this.#sides.set(chain.slice(-2).reverse().join(), [edge, false]);
    return [edge, true];
  }

  /** Between two exact faces it is a line or a circle where it can be. */
  #curveOf(chain: readonly number[]): Id {
    const file = this.#file;
    const points = chain.map((vertex) => this.#skin.points[vertex]);
    const middles = chain.slice(1).map((to, i) => this.#middleOf(chain[i], to));
    const [from, to] = [points[0], points[points.length - 1]];
    const labels = this.#skin.labelsAlong(chain[0], chain[1]);
    const all = (isOff: (point: Vector3) => number): boolean =>
      [...points, ...middles].every((point) => Math.abs(isOff(point)) < this.#gap);
    const chord = new Line3(from, to);
    const offChord = (point: Vector3): number =>
      chord.closestPointToPoint(point, true, new Vector3()).distanceTo(point);
    const isExact = !labels.includes(FREE);
    if (isExact && from !== to && all(offChord)) return file.line(from, to);
    for (const surface of isExact ? labels.map((label) => this.#surfaces[label]) : []) {
      if (surface instanceof Plane) continue;
      const { axis, radius } = surface;
      if (!all((point) => point.dot(axis) - from.dot(axis))) continue;
      const across = from.clone().sub(surface.centre).projectOnPlane(axis);
      const turn = across.clone().cross(points[1].clone().sub(from)).projectOnVector(axis);
      return file.add('CIRCLE', file.placement(from.clone().sub(across), turn, across), radius);
    }
    const later = middles.flatMap((middle, i) => [
      controlOf(points[i], middle, points[i + 1]),
      points[i + 1],
    ]);
    return file.parabolas([from, ...later]);
  }
}
