import { cellShape, indexOf, nodeShape, positionOf } from '../grid/grid.ts';
import type { Grid } from '../grid/grid.ts';
import type { Shape } from './shapes.ts';
import { snap } from './snap.ts';

/** A face of the domain's boundary. Its outward normal is `side` along `axis`. */
export interface Face {
  readonly cell: number;
  readonly axis: number;
  readonly side: number;
}

/**
 * In cells from a cell's centre: just past its face, for a shape thinner than a cell, and at the
 * next centre, for a surface that lies between planes of nodes.
 */
const PROBES = { near: 0.501, far: 1 };

export function lowestCorner(grid: Grid, { cell, axis, side }: Face): number {
  const position: [number, number, number] = [...positionOf(cellShape(grid), cell)];
  if (side > 0) position[axis]++;
  return indexOf(nodeShape(grid), ...position);
}

/** The cell across a face, or -1 beyond the grid. */
export function cellAcross(grid: Grid, { cell, axis, side }: Face): number {
  const shape = cellShape(grid);
  const stride = axis === 0 ? 1 : axis === 1 ? shape[0] : shape[0] * shape[1];
  const next = (Math.floor(cell / stride) % shape[axis]) + side;
  return next >= 0 && next < shape[axis] ? cell + side * stride : -1;
}

/** The boundary faces that a flat box lies on. An edge or a point has none. */
function facesOnPlane(shape: Shape, grid: Grid, domain: Uint8Array): Face[] {
  if (shape.flatAxes.length > 1) return [];
  const { planes, volume } = snap(shape, grid);
  const [axis] = shape.flatAxes;
  const faces: Face[] = [];
  volume.forEachCell(grid, (x, y, z) => {
    const side = [x, y, z][axis] === planes[axis] ? -1 : 1;
    const face = { cell: indexOf(cellShape(grid), x, y, z), axis, side };
    if (domain[face.cell] && !domain[cellAcross(grid, face)]) faces.push(face);
  });
  return faces;
}

/** The boundary faces that solids touch, and those that they enclose unless `onSurface`. */
function facesAtSolids(
  solids: readonly Shape[],
  grid: Grid,
  domain: Uint8Array,
  onSurface: boolean,
): Face[] {
  const shape = cellShape(grid);
  /** Visits the domain's cells that have a solid `shift` cells along `axis` from their centres. */
  const probe = (axis: number, shift: number, visit: (cell: number) => void): void => {
    const origin = grid.origin.with(axis, grid.origin[axis] + shift * grid.cellSize);
    for (const solid of solids) {
      solid.forEachCell({ ...grid, origin }, (x, y, z) => {
        const cell = indexOf(shape, x, y, z);
        if (domain[cell]) visit(cell);
      });
    }
  };
  const held = new Uint8Array(domain.length);
  probe(0, 0, (cell) => (held[cell] = 1));

  const faces: Face[] = [];
  for (const axis of grid.cells.keys()) {
    for (const side of [-1, 1]) {
      const isExposed = (cell: number): boolean => !domain[cellAcross(grid, { cell, axis, side })];
      const [near, far] = [new Set<number>(), new Set<number>()];
      probe(axis, side * PROBES.near, (cell) => isExposed(cell) && near.add(cell));
      probe(axis, side * PROBES.far, (cell) => isExposed(cell) && far.add(cell));
      for (const cell of new Set([...near, ...far])) {
        if (!held[cell]) faces.push({ cell, axis, side });
      }
      for (let cell = held.indexOf(1); cell >= 0; cell = held.indexOf(1, cell + 1)) {
        if (!isExposed(cell)) continue;
        // A solid that is sunk by one cell, as a bolt in a tight hole, still touches.
        const below = cellAcross(grid, { cell, axis, side: -side });
        const isBuried = far.has(cell) && (!domain[below] || held[below]);
        if (!onSurface || !isBuried) faces.push({ cell, axis, side });
      }
    }
  }
  return faces;
}

/** The faces of the domain's boundary that a shape selects. One may come twice. */
export function facesOf(shape: Shape, grid: Grid, domain: Uint8Array): Face[] {
  const members = shape.surfaceOf ?? [shape];
  const flat = members.filter(({ flatAxes }) => flatAxes.length > 0);
  const solids = members.filter((member) => !flat.includes(member) && !member.facesOn);
  return [
    ...members.flatMap(({ facesOn }) => facesOn?.(grid, domain) ?? []),
    ...flat.flatMap((member) => facesOnPlane(member, grid, domain)),
    ...(solids.length > 0 ? facesAtSolids(solids, grid, domain, 'surfaceOf' in shape) : []),
  ];
}
