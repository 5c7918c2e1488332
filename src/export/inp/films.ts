import { cellShape, nodeShape, positionOf, indexOf } from '../../grid/grid.ts';
import { Cell, type HeatModel } from '../../grid/model.ts';
import { springsOf } from '../../grid/springs.ts';
import { cellAcross, type Face } from '../../problem/contact.ts';
import { cornersOf } from '../../problem/load-kinds/nodes.ts';
import type { TextFile } from '../text-file.ts';
import { real } from './fields.ts';

/** The numbers of an element's faces, for the low and the high side along each axis. */
const FACE_NUMBERS = { 2: [4, 2, 1, 3], 3: [6, 4, 3, 5, 1, 2] };

/** A face, and its coefficient of convection. */
type Cooled = [face: Face, coefficient: number];

/** The faces between the cells that are not zero and the rest. */
function facesRound({ grid }: HeatModel, cells: Uint8Array): Face[] {
  const faces: Face[] = [];
  for (let cell = 0; cell < cells.length; cell++) {
    for (let k = 0; cells[cell] && k < 2 * grid.cells.length; k++) {
      const face = { cell, axis: k >> 1, side: k & 1 ? 1 : -1 };
      if (!cells[cellAcross(grid, face)]) faces.push(face);
    }
  }
  return faces;
}

/** Shares each node's conductance among the faces whose corners all have one. */
function onRegion(model: HeatModel, index: number): Cooled[] {
  const { grid, cells, supports = [], conductivity } = model;
  const unit = conductivity / grid.cellSize;
  const springs = springsOf(grid, supports[index].springs);
  const conductances = new Map(springs.map(({ node, vector }) => [node, unit * vector[0] ** 2]));
  const faces = facesRound(model, cells).filter((face) =>
    cornersOf(grid, face).every((node) => conductances.has(node)),
  );
  const counts = new Map<number, number>();
  for (const node of faces.flatMap((face) => cornersOf(grid, face)))
    counts.set(node, (counts.get(node) ?? 0) + 1);
  return faces.map((face) => [
    face,
    cornersOf(grid, face).reduce(
      (sum, node) => sum + (conductances.get(node) ?? 0) / (counts.get(node) ?? 1),
      0,
    ),
  ]);
}

/** At each corner a face counts by the cosine between it and the slope that its steps stand for. */
function onOwnSurface(model: HeatModel, design: Uint8Array): Cooled[] {
  const { grid, film } = model;
  if (!film) return [];
  const [cells, corners] = [cellShape(grid), 2 ** grid.cells.length];
  const cosineAt = (node: number, { axis, side }: Face): number => {
    const [position, gradient] = [positionOf(nodeShape(grid), node), grid.cells.map(() => 0)];
    for (let corner = 0; corner < corners; corner++) {
      const [x, y, z] = position.map((at, k) => at - ((corner >> k) & 1));
      if ([x, y, z].some((at, k) => at < 0 || at >= cells[k]) || !design[indexOf(cells, x, y, z)])
        continue;
      for (const k of gradient.keys())
        if (!((film.covered[node] >> k) & 1)) gradient[k] += (corner >> k) & 1 ? 1 : -1;
    }
    return (side * gradient[axis]) / (Math.hypot(...gradient) || 1);
  };
  return facesRound(model, design).map((face) => {
    const sum = cornersOf(grid, face).reduce((all, node) => all + cosineAt(node, face), 0);
    return [face, (2 * film.coefficient * sum) / corners];
  });
}

/** Convection, with one line for each face. Elements are numbered with the solid ones first. */
export function addFilms(file: TextFile, model: HeatModel, design: Uint8Array): void {
  const { grid, cells, supports = [], moves = [], reference = 0 } = model;
  const sums = new Map<number, [coefficient: number, weightedRise: number]>();
  const add = (cooled: readonly Cooled[], rise: number): void => {
    for (const [{ cell, axis, side }, coefficient] of cooled.filter(([, each]) => each > 0)) {
      const key = 6 * cell + 2 * axis + Number(side > 0);
      const [total, weighted] = sums.get(key) ?? [0, 0];
      sums.set(key, [total + coefficient, weighted + coefficient * rise]);
    }
  };
  supports.forEach(
    ({ axes }, index) => axes || add(onRegion(model, index), moves[index]?.[0] ?? 0),
  );
  add(onOwnSurface(model, design), 0);
  if (sums.size === 0) return;
  let [solid, empty] = [0, design.reduce((count, cell) => count + cell, 0)];
  const numbers = Uint32Array.from(cells, (role, cell) =>
    design[cell] ? ++solid : role === Cell.outside ? 0 : ++empty,
  );
  file.add('*FILM');
  for (const [key, [coefficient, weighted]] of sums) {
    const label = FACE_NUMBERS[grid.cells.length === 2 ? 2 : 3][key % 6];
    file.add(
      `${numbers[Math.floor(key / 6)]}, F${label}, ${real(reference + weighted / coefficient)}, ${real(coefficient)}`,
    );
  }
}
