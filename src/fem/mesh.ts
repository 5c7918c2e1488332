import { cellAlong, numberNodes, type Elements, type Nodes } from '../cut/elements.ts';
import { groupBy, type Groups } from '../cut/sorting.ts';

/** Elements with their nodes. */
export type Mesh<Of extends Elements = Elements> = Of &
  Nodes & {
    readonly dimension: 2 | 3;
    /** For each node, its places in `corners`. */
    readonly incidence: Groups;
  };

export function meshOf<Of extends Elements>(elements: Of): Mesh<Of> {
  const nodes = numberNodes(elements);
  const dimension = elements.lattice.cells.length === 2 ? 2 : 3;
  return { ...elements, ...nodes, dimension, incidence: groupBy(nodes.corners, nodes.nodeCount) };
}

/** A point in an element, from the low corner of its cell. In 2D z is 0. */
export type Local = ArrayLike<number>;

/** The value of a corner's shape function. */
export function shapeValue(corner: number, at: Local): number {
  return (
    (corner & 1 ? at[0] : 1 - at[0]) *
    (corner & 2 ? at[1] : 1 - at[1]) *
    (corner & 4 ? at[2] : 1 - at[2])
  );
}

/** Writes the value of a nodal field, which has `result.length` components, at a point of an element. */
export function interpolate(
  { corners, dimension }: Mesh,
  field: Float32Array,
  element: number,
  at: Local,
  result: Float64Array,
): Float64Array {
  const components = result.length;
  // On so few numbers `fill` takes longer than all the rest.
  for (let k = 0; k < components; k++) result[k] = 0;
  for (let corner = 0; corner < 1 << dimension; corner++) {
    const first = components * corners[(element << dimension) + corner];
    const weight = shapeValue(corner, at);
    for (let k = 0; k < components; k++) result[k] += weight * field[first + k];
  }
  return result;
}

/** Writes ∂uᵢ/∂xₖ at a point of an element to `result[3·i + k]`, for cells of unit size. */
export function gradientAt(
  { corners, dimension, nodeCount }: Mesh,
  field: Float32Array,
  element: number,
  at: Local,
  result: Float64Array,
): Float64Array {
  const components = (field.length / nodeCount) | 0;
  for (let k = 0; k < result.length; k++) result[k] = 0;
  for (let corner = 0; corner < 1 << dimension; corner++) {
    const first = components * corners[(element << dimension) + corner];
    const x = corner & 1 ? at[0] : 1 - at[0];
    const y = corner & 2 ? at[1] : 1 - at[1];
    const z = corner & 4 ? at[2] : 1 - at[2];
    const dx = corner & 1 ? y * z : -y * z;
    const dy = corner & 2 ? x * z : -x * z;
    const dz = dimension === 2 ? 0 : corner & 4 ? x * y : -x * y;
    for (let i = 0; i < components; i++) {
      const value = field[first + i];
      result[3 * i] += dx * value;
      result[3 * i + 1] += dy * value;
      result[3 * i + 2] += dz * value;
    }
  }
  return result;
}

/** Writes the problem's coordinates of a point of an element. */
export function toGlobal(
  elements: Elements,
  element: number,
  at: Local,
  result: Float64Array,
): Float64Array {
  const { origin, cellSize } = elements.lattice;
  result[2] = 0;
  for (let axis = 0; axis < origin.length; axis++) {
    result[axis] = origin[axis] + cellSize * (cellAlong(elements, element, axis) + at[axis]);
  }
  return result;
}

/** The reverse of `toGlobal`, for the point at `points[first]`. */
export function toLocal(
  elements: Elements,
  element: number,
  points: ArrayLike<number>,
  first: number,
  result: Float64Array,
): Float64Array {
  const { origin, cellSize } = elements.lattice;
  result[2] = 0;
  for (let axis = 0; axis < origin.length; axis++) {
    result[axis] =
      (points[first + axis] - origin[axis]) / cellSize - cellAlong(elements, element, axis);
  }
  return result;
}
