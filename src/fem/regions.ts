// What a region takes of a shape. Tolerances are in cells of the problem's grid, on every lattice.

import type { CutCells } from '../cut/cut-cells.ts';
import { centroidAlong, elementNear, forEachWithin, volumeOf } from '../cut/elements.ts';
import type { Conditions, Distance, Locus, Member } from '../grid/conditions.ts';
import { liesOn } from '../grid/seats.ts';
import { toGlobal, toLocal } from './mesh.ts';
import { forEachOnSurface, gapTo, GAUSS, newSample, Samples, type Sample } from './samples.ts';

/** How far a region may stop short of a face, and be sunk under it. */
const SHORT = 0.5;
const SUNK = 1.5;
/** How far a point of the shape may be from the domain's boundary, and count as on it. */
const ON_DOMAIN = 0.1;
/** The least cosine between two surfaces that lie on each other. */
const PARALLEL = 0.9;
const STEP = 0.01;
/** Of a difference quotient. Within it of an edge, a face is not told from the next. */
const SLOPE_STEP = 0.001;

export const flatAxesOf = ({ kind, min, max }: Member): number[] =>
  kind === 'flat' ? min.flatMap((low, axis) => (low === max[axis] ? [axis] : [])) : [];

/** The dimension of what a region takes: 0 for points, and so on up to the problem's for a volume. */
export function extentOf({ members: [first] }: Locus): number {
  const thinness = { volume: 0, flat: flatAxesOf(first).length, surface: 1, faces: 1 }[first.kind];
  return first.min.length - thinness;
}

/** How fast a distance grows along the normal. */
function slopeOf(distance: Distance, { point: p, normal: n }: Sample, step: number): number {
  const ahead = distance(p[0] + step * n[0], p[1] + step * n[1], p[2] + step * n[2]);
  return (
    (ahead - distance(p[0] - step * n[0], p[1] - step * n[1], p[2] - step * n[2])) / (2 * step)
  );
}

const isAcross = ({ min, max }: Member, axis: number, point: Float64Array): boolean =>
  min.every((low, k) => k === axis || (point[k] >= low && point[k] <= max[k]));

/** Whether a member takes a point of the shape's surface. */
function takes(
  member: Member,
  sample: Sample,
  { domain, grid: { cellSize } }: Conditions,
): boolean {
  const { point, normal } = sample;
  if (member.kind === 'flat') {
    const [axis] = flatAxesOf(member);
    const isNear = Math.abs(point[axis] - member.min[axis]) <= (SHORT + STEP) * cellSize;
    if (!isNear || Math.abs(normal[axis]) < PARALLEL || !isAcross(member, axis, point))
      return false;
  } else {
    const gap = member.distance(point[0], point[1], point[2]) / cellSize;
    if (gap > SHORT) return false;
    if (member.kind !== 'faces' || gap > -2 * STEP) {
      const slope = slopeOf(member.distance, sample, SLOPE_STEP * cellSize);
      if (Math.abs(slope) < PARALLEL || gap < -(slope < 0 ? SUNK : SHORT)) return false;
    }
  }
  // A surface that the design has made beside the region is not its to take.
  const isOn = Math.abs(domain(point[0], point[1], point[2])) < ON_DOMAIN * cellSize;
  return isOn && slopeOf(domain, sample, SLOPE_STEP * cellSize) > PARALLEL;
}

/** The same for a member of any kind, anywhere. */
export function takesSurface(member: Member, sample: Sample, conditions: Conditions): boolean {
  const [{ point }, { cellSize }] = [sample, conditions.grid];
  if (member.min.some((low, k) => point[k] < low - cellSize || point[k] > member.max[k] + cellSize))
    return false;
  if (member.kind === 'volume')
    return member.distance(point[0], point[1], point[2]) < STEP * cellSize;
  return flatAxesOf(member).length < 2 && takes(member, sample, conditions);
}

/** Visits the elements near any of the members, each once. */
function forEachNear(
  cells: CutCells,
  members: readonly Member[],
  margin: number,
  visit: (element: number) => void,
): void {
  const { origin, cellSize } = cells.lattice;
  const seen = new Uint8Array(members.length > 1 ? cells.count : 0);
  for (const { min, max } of members) {
    const low = min.map((at, axis) => (at - margin - origin[axis]) / cellSize);
    const high = max.map((at, axis) => (at + margin - origin[axis]) / cellSize);
    forEachWithin(cells, low, high, (element) => {
      if (!seen[element]) visit(element);
      if (members.length > 1) seen[element] = 1;
    });
  }
}

function sampleSurface(
  samples: Samples,
  { members, seat, except }: Omit<Locus, 'path'>,
  conditions: Conditions,
): void {
  const sample = newSample();
  forEachNear(samples.cells, members, (SHORT + STEP) * conditions.grid.cellSize, (element) => {
    sample.element = element;
    forEachOnSurface(samples.cells, sample, () => {
      if (seat && !liesOn(seat, sample, conditions.grid.cellSize)) return;
      if (except?.some((member) => takesSurface(member, sample, conditions))) return;
      if (members.some((member) => takes(member, sample, conditions))) samples.add(sample);
    });
  });
}

/** An element counts by its centroid. A whole one that the region's surface meets takes Gauss's points. */
function sampleVolume(samples: Samples, members: readonly Member[]): void {
  const { cells } = samples;
  const { cellSize, origin } = cells.lattice;
  const sample = newSample();
  const { local, point } = sample;
  const gapAt = (): number => {
    toGlobal(cells, sample.element, local, point);
    return (
      members.reduce(
        (least, { distance }) => Math.min(least, distance(point[0], point[1], point[2])),
        Infinity,
      ) / cellSize
    );
  };
  const add = (volume: number, gap: number): void => {
    sample.weight = volume * Math.min(0.5 - gap, 1);
    if (sample.weight > 0) samples.add(sample);
  };
  forEachNear(cells, members, 0, (element) => {
    sample.element = element;
    for (let axis = 0; axis < 3; axis++) local[axis] = centroidAlong(cells, element, axis);
    const gap = gapAt();
    if (cells.kinds[element] > 0 || Math.abs(gap) > 1) return add(volumeOf(cells, element), gap);
    for (let corner = 0; corner < 2 ** origin.length; corner++) {
      for (let axis = 0; axis < origin.length; axis++)
        local[axis] = 0.5 + ((corner >> axis) & 1 ? GAUSS : -GAUSS);
      add(0.5 ** origin.length, gapAt() / (1 - 2 * GAUSS));
    }
  });
}

/** Gauss's points along one side of a flat box, in the lattice's cells, each with its length. */
function pointsAlong(
  { lattice: { origin, cellSize } }: CutCells,
  { min, max }: Member,
  axis: number,
): number[][] {
  const [low, high] = [min, max].map((corner) => (corner[axis] - origin[axis]) / cellSize);
  if (low === high) return [[low, 1]];
  return Array.from({ length: Math.ceil(high) - Math.floor(low) }, (_, i) => {
    const [from, to] = [
      Math.max(Math.floor(low) + i, low),
      Math.min(Math.floor(low) + i + 1, high),
    ];
    return [-GAUSS, GAUSS].map((side) => [from + (0.5 + side) * (to - from), (to - from) / 2]);
  }).flat();
}

/** A flat box within the material, or an edge or a point that is at most SHORT from it. */
function sampleFlat(samples: Samples, member: Member, { domain, grid }: Conditions): void {
  const { cells } = samples;
  const { origin, cellSize } = cells.lattice;
  const flat = flatAxesOf(member);
  const reach =
    flat.length > 1 ? ((SHORT + STEP) * Math.sqrt(flat.length) * grid.cellSize) / cellSize : 0;
  const [xs, ys, zs = [[0, 1]]] = origin.map((_, axis) => pointsAlong(cells, member, axis));
  const sample = newSample();
  const { local, point, normal } = sample;
  const isWithinDomain = (side: number): boolean => {
    const shift = (axis: number): number =>
      point[axis] + (axis === flat[0] ? side * (SHORT + 2 * STEP) * grid.cellSize : 0);
    return domain(shift(0), shift(1), shift(2)) < 0;
  };
  for (const [z, dz] of zs) {
    for (const [y, dy] of ys) {
      for (const [x, dx] of xs) {
        const at = [x, y, z];
        origin.forEach((low, axis) => (point[axis] = low + cellSize * at[axis]));
        sample.element = elementNear(cells, at, reach);
        if (sample.element < 0) continue;
        const gap = gapTo(
          cells,
          sample.element,
          toLocal(cells, sample.element, point, 0, local),
          normal,
        );
        // A face on the domain's boundary is taken with the shape's surface.
        if (gap > reach || (flat.length === 1 && !(isWithinDomain(1) && isWithinDomain(-1))))
          continue;
        for (let axis = 0; axis < 3; axis++) {
          local[axis] = Math.min(Math.max(local[axis] - Math.max(gap, 0) * normal[axis], 0), 1);
        }
        normal.fill(0);
        sample.weight = dx * dy * dz;
        samples.add(sample);
      }
    }
  }
}

/** A quadrature rule on what a region takes of a shape. It may be empty. */
export function sampleRegion(
  cells: CutCells,
  { members, seat, except }: Locus,
  conditions: Conditions,
): Samples {
  const samples = new Samples(cells);
  const onSurface = members.filter(
    (member) => member.kind !== 'volume' && flatAxesOf(member).length < 2,
  );
  sampleVolume(
    samples,
    members.filter(({ kind }) => kind === 'volume'),
  );
  sampleSurface(samples, { members: onSurface, seat, except }, conditions);
  for (const member of members) if (member.kind === 'flat') sampleFlat(samples, member, conditions);
  return samples;
}
