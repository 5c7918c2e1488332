import { Vector3 } from 'three';
import type { Field, Grid, Result } from '../../index.ts';
import type { Facets, Shape } from '../../viewer/drawings.ts';
import { flatFacets } from './facets.ts';
import type { Section } from './lattice.ts';
import { levelsOf, type Colour } from './paint.ts';

export type Surface = Pick<NonNullable<Result['surface']>, 'positions' | 'triangles'>;

/** Triangles whose normals differ by more than 35° meet at a sharp edge. */
const CREASE_COSINE = 0.82;

/** A value with `components` for each vertex, as one with `width` for each corner of each triangle. */
function atCorners(
  values: ArrayLike<number>,
  components: number,
  triangles: Uint32Array,
  width = components,
): Float32Array {
  const spread = new Float32Array(width * triangles.length);
  triangles.forEach((vertex, corner) => {
    for (let k = 0; k < components; k++)
      spread[width * corner + k] = values[components * vertex + k];
  });
  return spread;
}

/** Each corner takes the mean normal of those triangles at its vertex that no sharp edge parts from it. */
function shadedFacets({ positions, triangles }: Surface): Facets {
  const flat = flatFacets(atCorners(positions, 3, triangles));
  const last = new Int32Array(positions.length / 3).fill(-1);
  const previous = Int32Array.from(triangles, (vertex, corner) => {
    const before = last[vertex];
    last[vertex] = corner;
    return before;
  });
  const normals = new Float32Array(flat.normals.length);
  const [own, other, sum] = [new Vector3(), new Vector3(), new Vector3()];
  triangles.forEach((vertex, corner) => {
    own.fromArray(flat.normals, 3 * corner);
    sum.set(0, 0, 0);
    for (let near = last[vertex]; near >= 0; near = previous[near])
      if (own.dot(other.fromArray(flat.normals, 3 * near)) > CREASE_COSINE) sum.add(other);
    sum.normalize().toArray(normals, 3 * corner);
  });
  return { positions: flat.positions, normals };
}

/** As with the cells, a section along y keeps what is behind the plane. */
function clipOf({ origin, cells, cellSize }: Grid, { axis, share }: Section): number[] {
  const sign = axis === 1 ? -1 : 1;
  return [0, 0, 0, sign * (origin[axis] + share * cells[axis] * cellSize)].with(axis, sign);
}

/** The shape that gets made, as it is exported, with fields that are given at its vertices. */
export function drawSurface(
  surface: Surface,
  {
    grid,
    colour,
    displacement,
    section,
  }: { grid: Grid; colour?: Colour; displacement?: Field; section?: Section },
): Shape {
  const { triangles } = surface;
  const paint = colour && levelsOf(colour);
  const displacements =
    displacement && atCorners(displacement.values, displacement.components, triangles, 3);
  return {
    ...shadedFacets(surface),
    grid,
    blocky: false,
    paint: paint && {
      ...paint,
      levels: Uint8Array.from(triangles, (vertex) => paint.levels[vertex]),
    },
    displacements,
    largestDisplacement: displacement && levelsOf({ field: displacement, scale: 'full' }).high,
    clip: section && clipOf(grid, section),
  };
}

/** Of the part's length. */
const AMPLITUDE = 0.06;
/** A flat view would hide a move out of the plane, so that is drawn along this slant. */
const OBLIQUE = [0.5, 0.85];

/** The shape in one of its modes, coloured by how far it moves. */
export function drawMode(
  surface: Surface,
  mode: Field,
  { grid, section }: { grid: Grid; section?: Section },
): Shape {
  const { values } = mode;
  const flattened = (value: number, i: number): number =>
    i % 3 < 2 ? value + OBLIQUE[i % 3] * values[i + 2 - (i % 3)] : 0;
  const displacement = grid.cells.length === 2 ? { ...mode, values: values.map(flattened) } : mode;
  return {
    ...drawSurface(surface, {
      grid,
      section,
      displacement,
      colour: { field: mode, scale: 'unit' },
    }),
    sway: AMPLITUDE * grid.cellSize * Math.max(...grid.cells),
  };
}
