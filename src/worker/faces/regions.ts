import { Box3, Vector3 } from 'three';
import type { Region } from '../../index.ts';
import type { Patch } from './patch.ts';
import type { Skin } from './skin.ts';

/** Regions of the problem format, or the text of an OBJ file for a mesh region. */
export type FaceRegion = { readonly regions: Region[] } | { readonly obj: string };

export interface FaceOptions {
  /** How deep a region with volume reaches into the part. It must be more than a cell. */
  readonly depth: number;
  /** Whether a flat box, which has no volume, will do. */
  readonly allowFlat: boolean;
  /** Whether it lies against the part, not in it, and so takes none of the faces next to it. */
  readonly outside?: boolean;
}

/** Drops the noise of 32-bit coordinates, which is relative to the largest of them. */
function tidy(values: number[], scale: number): number[] {
  const decimals = Math.min(Math.max(6 - Math.ceil(Math.log10(scale)), 0), 20);
  return values.map((value) => Number(value.toFixed(decimals)) + 0);
}

export function toObj(
  points: readonly (readonly number[])[],
  triangles: readonly (readonly number[])[],
): string {
  const vertices = points.map((point) => `v ${point.join(' ')}\n`);
  const faces = triangles.map((corners) => `f ${corners.map((i) => i + 1).join(' ')}\n`);
  return [...vertices, ...faces].join('');
}

/** A closed solid around the patch, between two heights above it. */
function shellOf(skin: Skin, { triangles }: Patch, heights: [top: number, bottom: number]): string {
  const outward = new Map<number, Vector3>();
  const cornersOf = (t: number): number[] => skin.corners.slice(3 * t, 3 * t + 3);
  for (const t of triangles) {
    for (const vertex of cornersOf(t)) {
      outward.set(
        vertex,
        (outward.get(vertex) ?? new Vector3()).addScaledVector(skin.normals[t], skin.areas[t]),
      );
    }
  }
  // Each vertex has an outer copy at an even index, and an inner one just after it.
  const outer = new Map([...outward.keys()].map((vertex, i) => [vertex, 2 * i]));
  const copyOf = (vertex: number): number => outer.get(vertex) as number;
  const points = [...outward].flatMap(([vertex, normal]) =>
    heights.map((offset) => normal.clone().setLength(offset).add(skin.vertices[vertex]).toArray()),
  );
  const caps = [...triangles]
    .map((t) => cornersOf(t).map(copyOf))
    .flatMap(([a, b, c]) => [
      [a, b, c],
      [c + 1, b + 1, a + 1],
    ]);
  const walls = skin
    .rimOf(triangles)
    .map((side) => skin.ends(side).map(copyOf))
    .flatMap(([a, b]) => [
      [b, a, a + 1],
      [b, a + 1, b + 1],
    ]);
  return toObj(points, [...caps, ...walls]);
}

/** Whether the rectangle around a flat face holds nothing else of the part. */
function fillsItsBox(skin: Skin, { triangles }: Patch, box: Box3, axis: number): boolean {
  const [width, height] = box.getSize(new Vector3()).toArray().toSpliced(axis, 1);
  if (skin.areaOf(triangles) > 0.999 * width * height) return true;
  const [first] = triangles;
  const [normal, [onFace]] = [skin.normals[first], skin.pointsOf([first])];
  const slack = 1e-5 * (width + height);
  const heightOf = (point: Vector3): number => point.clone().sub(onFace).dot(normal);
  const reach = box.clone().expandByScalar(slack);
  return (
    skin.vertices.every((point) => heightOf(point) < slack) &&
    skin.normals.every((_, t) => {
      const points = triangles.has(t) ? [] : skin.pointsOf([t]);
      const isCoplanar = points.length > 0 && points.every((point) => heightOf(point) > -slack);
      return !isCoplanar || !reach.intersectsBox(new Box3().setFromPoints(points));
    })
  );
}

/** In 2D, `skin` is the wall that the outline would have if it were extruded along z. */
export function regionOf(
  skin: Skin,
  patch: Patch,
  dimension: number,
  { depth, allowFlat, outside }: FaceOptions,
): FaceRegion {
  const box = new Box3().setFromPoints(skin.pointsOf(patch.triangles));
  const scale = Math.max(box.min.length(), box.max.length());
  const at = (point: Vector3): number[] => tidy(point.toArray().slice(0, dimension), scale);
  if (patch.bore) {
    const [from, to] = [at(patch.bore.from), at(patch.bore.to)];
    const radius = Number((patch.bore.radius + (outside ? 0 : depth)).toPrecision(4));
    return {
      regions: [
        dimension === 2 ? { sphere: { center: from, radius } } : { cylinder: { from, to, radius } },
      ],
    };
  }
  const [first] = patch.triangles;
  const axis = skin.normals[first].toArray().findIndex((part) => Math.abs(part) > 1 - 1e-8);
  if (allowFlat && patch.kind === 'flat' && axis >= 0 && fillsItsBox(skin, patch, box, axis)) {
    const min = at(box.min);
    return { regions: [{ box: { min, max: at(box.max).with(axis, min[axis]) } }] };
  }
  if (dimension === 3)
    return { obj: shellOf(skin, patch, outside ? [depth, 0] : [0.25 * depth, -depth]) };
  const radius = Number((outside ? depth / 2 : depth).toPrecision(4));
  const segments = skin
    .rimOf(patch.triangles)
    .map((side) =>
      skin
        .ends(side)
        .map((vertex) =>
          skin.vertices[vertex]
            .clone()
            .addScaledVector(skin.normals[Math.floor(side / 3)], outside ? radius : 0),
        ),
    );
  const lowest = segments.filter((ends) => ends.every(({ z }) => z === box.min.z));
  return {
    regions: lowest.map(([from, to]) => ({ cylinder: { from: at(from), to: at(to), radius } })),
  };
}
