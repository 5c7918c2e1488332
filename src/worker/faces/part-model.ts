import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Line3,
  Ray as ThreeRay,
  Vector3,
} from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { Part, Ray } from '../../viewer/drawings.ts';
import { flatFacets } from '../drawing/facets.ts';
import type { CadFaces } from './cad-faces.ts';
import { patchAround, type Patch } from './patch.ts';
import { regionOf, type FaceOptions, type FaceRegion } from './regions.ts';
import { Skin } from './skin.ts';
import { boundsOf, geometryOf, vectorOf } from './triangles.ts';

/** In radians. An edge that bends more is drawn. */
const SHARP = 0.4;
/** In 2D, a click takes an edge within this share of the part's size. */
const REACH = 0.02;
/** A triangle within this share of the part's size of a CAD face is a piece of it. */
const ON_FACE = 1e-5;

export interface Face {
  readonly kind: Patch['kind'] | 'point' | 'cad';
  /** Triangles that show it. */
  readonly positions: Float32Array;
  readonly region: FaceRegion;
}

const coordinatesOf = (points: Vector3[]): number[] => points.flatMap((point) => point.toArray());

/** The surface of a domain, to draw and to pick faces from. */
export class PartModel {
  readonly part: Part;
  readonly #size: number;
  readonly #isFlat: boolean;
  readonly #body: Skin;
  /** In 2D the wall along the outline, with two triangles for each of its segments. */
  readonly #skin: Skin;
  readonly #cad: CadFaces | undefined;
  #tree?: MeshBVH;

  constructor(triangles: number[], cad?: CadFaces) {
    this.#cad = cad;
    const bounds = boundsOf(triangles);
    this.#size = vectorOf(bounds.min).distanceTo(vectorOf(bounds.max));
    this.#isFlat = bounds.min.length === 2;
    const body = (this.#body = new Skin(
      this.#isFlat ? triangles.map((value, i) => (i % 3 === 2 ? 0 : value)) : triangles,
    ));
    const sharp = [...body.beyond.keys()].filter((side) => {
      const [own, other] = [Math.floor(side / 3), body.beyond[side]];
      return other < 0 || (!this.#isFlat && other > own && body.bend(own, other) > SHARP);
    });
    const edges = sharp.map((side) => {
      const ends = body.ends(side).map((vertex) => body.vertices[vertex]);
      return body.normals[Math.floor(side / 3)].z < 0 ? ends.reverse() : ends;
    });
    const lift = (point: Vector3): Vector3 => point.clone().setZ(this.#size);
    this.#skin = this.#isFlat
      ? new Skin(coordinatesOf(edges.flatMap(([a, b]) => [a, b, lift(b), a, lift(b), lift(a)])))
      : body;
    this.part = {
      ...flatFacets(Float32Array.from(coordinatesOf(body.pointsOf(body.areas.keys())))),
      edges: Float32Array.from(coordinatesOf(edges.flat())),
      bounds,
    };
  }

  /** The face that a ray meets. In 2D, the edge near it, or else the point itself. */
  faceAt({ origin, direction }: Ray, options: FaceOptions): Face | undefined {
    const ray = new ThreeRay(vectorOf(origin), vectorOf(direction));
    this.#tree ??= new MeshBVH(
      new BufferGeometry().setAttribute('position', new BufferAttribute(this.part.positions, 3)),
      { indirect: true },
    );
    const hit = this.#tree.raycastFirst(ray, DoubleSide);
    const point = ray.at(-ray.origin.z / ray.direction.z, new Vector3());
    const triangle = this.#isFlat ? this.#wallNear(point) : hit?.face ? hit.face.a / 3 : undefined;
    if (triangle === undefined) return hit ? this.#spot(point, options) : undefined;
    const cad = options.allowFlat && this.#cadFaceOf(triangle);
    if (cad) return cad;
    const skin = this.#skin;
    const patch = patchAround(skin, triangle);
    const shown = this.#isFlat
      ? this.#ribbon(skin, patch.triangles)
      : this.#body.pointsOf(patch.triangles);
    return {
      kind: patch.kind,
      positions: Float32Array.from(coordinatesOf(shown)),
      region: regionOf(skin, patch, this.#isFlat ? 2 : 3, options),
    };
  }

  #wallNear(point: Vector3): number | undefined {
    let [nearest, least]: [number | undefined, number] = [undefined, REACH * this.#size];
    for (let t = 0; t < this.#skin.areas.length; t += 2) {
      const [a, b] = this.#skin.pointsOf([t]);
      const distance = new Line3(a, b)
        .closestPointToPoint(point, true, new Vector3())
        .distanceTo(point);
      if (distance < least) [nearest, least] = [t, distance];
    }
    return nearest;
  }

  /** A CAD face is named by its number, so that the region suits any grid. */
  #cadFaceOf(triangle: number): Face | undefined {
    const [a, b, c] = this.#skin.pointsOf([triangle]);
    const middle = a.clone().add(b).add(c).divideScalar(3);
    const found = this.#cad?.at(this.#isFlat ? middle.setZ(0) : middle, ON_FACE * this.#size);
    if (!found) return undefined;
    const wall = this.#isFlat && new Skin(found.triangles);
    const shown = wall ? coordinatesOf(this.#ribbon(wall, wall.areas.keys())) : found.triangles;
    return {
      kind: 'cad',
      positions: Float32Array.from(shown),
      region: { regions: [found.region] },
    };
  }

  /** The wall of a 2D patch, laid flat so that it shows from above. */
  #ribbon(wall: Skin, triangles: Iterable<number>): Vector3[] {
    return [...triangles].flatMap((t) =>
      wall.pointsOf([t]).map((point) =>
        point
          .clone()
          .setZ(0)
          .addScaledVector(wall.normals[t], (point.z > 0 ? -0.005 : 0.005) * this.#size),
      ),
    );
  }

  #spot(point: Vector3, { allowFlat, depth }: FaceOptions): Face {
    const center = [point.x, point.y].map((value) =>
      Number(value.toFixed(Math.max(0, 3 - Math.floor(Math.log10(this.#size))))),
    );
    const disc = geometryOf({ sphere: { center, radius: 0.008 * this.#size } }).toNonIndexed();
    const region = allowFlat
      ? { box: { min: center, max: center } }
      : { sphere: { center, radius: depth } };
    return {
      kind: 'point',
      positions: disc.getAttribute('position').array as Float32Array,
      region: { regions: [region] },
    };
  }
}
