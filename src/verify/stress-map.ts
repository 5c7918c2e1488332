import { singularZone, surfaceMeans, type Patches } from '../fem/surface-stress.ts';
import type { Conditions } from '../grid/conditions.ts';

/** The von Mises stress on a shape's surface. Each list of fields has one for each load case. */
export interface StressMap extends Pick<Patches, 'points' | 'areas'> {
  /** Each patch's element on the finest mesh so far, or −1 if it is of a coarser one. */
  readonly elements: Int32Array;
  /** 1 next to a support, or to a load on a point or an edge. */
  readonly singular: Uint8Array;
  readonly stresses: readonly Float32Array[];
  /** The means within one cell, and how far each moved with its last refinement. */
  readonly means: readonly Float32Array[];
  readonly changes: readonly Float32Array[];
}

export interface Peak {
  readonly value: number;
  readonly at: number[];
  readonly atSupports: number;
  /** Relative: the change at the peak, or how far another place may yet rise above it. */
  readonly error: number;
}

export function markSingular(conditions: Conditions, points: Float64Array): Uint8Array {
  const isSingular = singularZone(conditions);
  return new Uint8Array(points.length / 3).map(
    (_, i) => +isSingular(points[3 * i], points[3 * i + 1], points[3 * i + 2]),
  );
}

const difference = (a: Float32Array, b: Float32Array): Float32Array =>
  a.map((value, i) => Math.abs(value - b[i]));

/** From the stresses that two meshes give on the same patches. */
export function mapStress(
  conditions: Conditions,
  patches: Patches,
  stresses: readonly Float32Array[],
  coarser: readonly Float32Array[],
): StressMap {
  const { points, areas } = patches;
  const all = surfaceMeans(conditions, patches, [...stresses, ...coarser], points);
  const means = all.slice(0, stresses.length);
  const changes = means.map((mean, index) => difference(mean, all[stresses.length + index]));
  return {
    points,
    areas,
    elements: Int32Array.from(patches.elements),
    singular: markSingular(conditions, points),
    stresses,
    means,
    changes,
  };
}

type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/** The listed entries, of `width` numbers each, and after them all of `more`. */
function gather<Values extends Numbers>(
  values: Values,
  list: readonly number[],
  more: ArrayLike<number> = [],
  width = 1,
): Values {
  const result = new (values.constructor as new (length: number) => Values)(
    width * list.length + more.length,
  );
  for (let i = 0; i < width * list.length; i++)
    result[i] = values[width * list[Math.floor(i / width)] + (i % width)];
  result.set(more, width * list.length);
  return result;
}

function indicesWhere(count: number, test: (index: number) => boolean): number[] {
  const indices: number[] = [];
  for (let i = 0; i < count; i++) if (test(i)) indices.push(i);
  return indices;
}

/** The map with a submodel's patches in place of its own, within the elements of the `core`. */
export function refineMap(
  conditions: Conditions,
  map: StressMap,
  core: Uint8Array,
  finer: Patches & { readonly parents: Int32Array; readonly stresses: readonly Float32Array[] },
): StressMap {
  const kept = indicesWhere(map.areas.length, (patch) => !core[map.elements[patch]]);
  const taken = indicesWhere(
    finer.areas.length,
    (patch) => core[finer.parents[finer.elements[patch]]] === 1,
  );
  const points = gather(finer.points, taken, [], 3);
  const merged = {
    points: gather(map.points, kept, points, 3),
    areas: gather(map.areas, kept, gather(finer.areas, taken)),
    elements: gather(map.elements, kept, gather(finer.elements, taken)).fill(-1, 0, kept.length),
    singular: gather(map.singular, kept, markSingular(conditions, points)),
    stresses: map.stresses.map((stress, index) =>
      gather(stress, kept, gather(finer.stresses[index], taken)),
    ),
  };
  const [before, after] = [map, merged].map((each) =>
    surfaceMeans(conditions, each, each.stresses, points),
  );
  return {
    ...merged,
    means: map.means.map((mean, index) => gather(mean, kept, after[index])),
    changes: map.changes.map((change, index) =>
      gather(change, kept, difference(after[index], before[index])),
    ),
  };
}

/** If all of the surface is next to a support, the peak is that at the supports. */
export function peakOf(
  { points, singular, means, changes }: StressMap,
  index: number,
  dimension: number,
): Peak {
  const [mean, change] = [means[index], changes[index]];
  const skipped = +singular.includes(0);
  let [top, reach, atSupports] = [singular.indexOf(1 - skipped), 0, 0];
  for (let patch = 0; patch < mean.length; patch++) {
    if (singular[patch]) atSupports = Math.max(atSupports, mean[patch]);
    if (singular[patch] === skipped) continue;
    if (mean[patch] > mean[top]) top = patch;
    reach = Math.max(reach, mean[patch] + change[patch]);
  }
  const at = [...points.subarray(3 * top, 3 * top + dimension)];
  return { value: mean[top], at, atSupports, error: reach / mean[top] - 1 || 0 };
}
