import { Box3, Triangle, Vector3 } from 'three';
import { readBodies, type Region } from '../../index.ts';
import { fitCylinder, type Cylinder } from '../../problem/cad/cylinder.ts';
import type { MeshRegion } from '../../problem/schema/region.ts';
import { lengthUnitOf, readerOf, type Job } from '../job.ts';

/** An assembly of more bodies opens as one. */
const MOST_BODIES = 24;
/** As a share of a radius: how far the halves of one bore may differ. */
const ALIKE = 1e-3;

interface CadFace {
  /** The region that it is a face of, and its number there. */
  readonly of: MeshRegion;
  readonly number: number;
  readonly triangles: ArrayLike<number>;
  readonly box: Box3;
  readonly cylinder?: Cylinder;
}

const isCadFile = ({ mesh }: MeshRegion): boolean => !/\.(stl|obj|3mf)$/i.test(mesh);

function meshesIn(region: Region): MeshRegion[] {
  if (Array.isArray(region)) return region.flatMap(meshesIn);
  return 'mesh' in region ? [region] : [];
}

async function bodiesOf({ mesh, body }: MeshRegion, job: Job): ReturnType<typeof readBodies> {
  const options = { unit: lengthUnitOf(job.problem), body };
  return readBodies(await readerOf(job.files)(mesh), mesh, options);
}

/** The region, with each CAD file of several bodies given body by body, so that each can get a role. */
export async function byBodies(region: Region, job: Job): Promise<MeshRegion[]> {
  const lists = meshesIn(region).map(async (member) => {
    const names = isCadFile(member) ? (await bodiesOf(member, job)).map(({ name }) => name) : [];
    if (names.length < 2 || names.length > MOST_BODIES) return [member];
    const isOwn = (name: string): boolean =>
      !!name && names.indexOf(name) === names.lastIndexOf(name);
    return names.map((name, i) => ({ ...member, body: isOwn(name) ? name : i + 1 }));
  });
  return (await Promise.all(lists)).flat();
}

function areHalves(a: Cylinder, b: Cylinder): boolean {
  const offset = b.centre.clone().sub(a.centre);
  return (
    a.isBore === b.isBore &&
    Math.abs(a.radius - b.radius) < ALIKE * a.radius &&
    a.axis.clone().cross(b.axis).length() < ALIKE &&
    Math.abs(offset.dot(a.axis)) < (0.5 - ALIKE) * (a.length + b.length) &&
    offset.projectOnPlane(a.axis).length() < ALIKE * a.radius
  );
}

/** The faces that the CAD files of a domain give it. */
export class CadFaces {
  readonly #faces: readonly CadFace[];

  private constructor(faces: readonly CadFace[]) {
    this.#faces = faces;
  }

  static async of(domain: Region, job: Job): Promise<CadFaces> {
    const lists = meshesIn(domain)
      .filter(isCadFile)
      .map(async (of) =>
        (await bodiesOf(of, job))
          .flatMap(({ faces = [] }) => faces)
          .map((triangles, i) => {
            const box = new Box3().setFromArray(triangles);
            return { of, number: i + 1, triangles, box, cylinder: fitCylinder(triangles) };
          }),
      );
    return new CadFaces((await Promise.all(lists)).flat());
  }

  /** The face within `slack` of a point. Many programs cut a bore in halves, which come together. */
  at(point: Vector3, slack: number): { region: MeshRegion; triangles: number[] } | undefined {
    const [triangle, nearest] = [new Triangle(), new Vector3()];
    let [found, least]: [CadFace | undefined, number] = [undefined, slack];
    for (const face of this.#faces.filter(({ box }) => box.distanceToPoint(point) < slack)) {
      for (let first = 0; first < face.triangles.length; first += 9) {
        [triangle.a, triangle.b, triangle.c].forEach((p, k) =>
          p.fromArray(face.triangles, first + 3 * k),
        );
        const distance = triangle.closestPointToPoint(point, nearest).distanceTo(point);
        if (distance < least) [found, least] = [face, distance];
      }
    }
    if (!found) return undefined;
    const { of, cylinder } = found;
    const faces = this.#faces.filter(
      (face) =>
        face === found ||
        (face.of === of && cylinder && face.cylinder && areHalves(cylinder, face.cylinder)),
    );
    return {
      region: { ...of, faces: faces.map(({ number }) => number) },
      triangles: faces.flatMap(({ triangles }) => Array.from(triangles)),
    };
  }
}
