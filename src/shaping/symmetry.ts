import { cellShape, nodeShape, positionOf, stridesOf, type Field } from '../grid/grid.ts';
import type { ElasticityModel, NodalVector } from '../grid/model.ts';
import { fieldsOfCase } from '../physics/stress.ts';

/** Of a field's sum: by how much it may differ from its mirror image, for the solver's error. */
const TOLERANCE = 0.01;

/** Whether a field is its own mirror image along an axis. */
function isEven(
  values: ArrayLike<number>,
  shape: ReturnType<typeof cellShape>,
  axis: number,
  tolerance: number,
): boolean {
  const stride = stridesOf(shape)[axis];
  let [all, odd] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const image = at + stride * (shape[axis] - 1 - 2 * positionOf(shape, at)[axis]);
    all += values[at];
    odd += Math.abs(values[at] - values[image]);
  }
  return odd <= tolerance * all;
}

/**
 * The axes along which a problem is its own mirror image, though its rules do not say so. `fields` are
 * those of its solid. Their von Mises stress tells of all supports and loads, and not of a load's sign.
 */
export function mirrorsOf(model: ElasticityModel, fields: readonly Field[]): number[] {
  const { grid, cells, loadCases, limits, rules } = model;
  const [ofCells, ofNodes] = [cellShape(grid), nodeShape(grid)];
  const marked = ({ nodes }: NodalVector): Uint8Array => {
    const marks = new Uint8Array(ofNodes[0] * ofNodes[1] * ofNodes[2]);
    for (const node of nodes) marks[node] = 1;
    return marks;
  };
  const ruled = [
    ...(rules?.symmetry ?? []),
    rules?.extrude,
    rules?.draw?.axis,
    rules?.overhang?.axis,
  ];
  return [...grid.cells.keys()].filter(
    (axis) =>
      !ruled.includes(axis) &&
      isEven(cells, ofCells, axis, 0) &&
      loadCases.every((_, i) => isEven(fieldsOfCase(fields, i).stress, ofCells, axis, TOLERANCE)) &&
      (limits?.displacement ?? []).every(
        ({ shares, direction = [] }) =>
          isEven(marked(shares), ofNodes, axis, 0) &&
          [0, 1].includes(Math.abs(direction[axis] ?? 0)),
      ),
  );
}
