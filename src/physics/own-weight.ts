import { cellShape, indexOf, nodeShape, positionOf } from '../grid/grid.ts';
import { Cell, type ElasticityModel, type LoadCase, type NodalVector } from '../grid/model.ts';
import { sizeOf } from './units.ts';

/** See `OwnWeight.burden`. Kept material counts as a load. */
export function burdenOf({ grid, cells, solidLimit, loadCases }: ElasticityModel): number {
  const kept = cells.reduce((count, cell) => count + Number(cell === Cell.kept), 0);
  const burdens = loadCases.map(({ forces, bodyForce = [] }) => {
    const ofCell = Math.hypot(...bodyForce) * grid.cellSize ** grid.cells.length;
    return ((solidLimit - kept) * ofCell) / (sizeOf(forces) + kept * ofCell) || 0;
  });
  return Math.max(...burdens);
}

/** `forces`, and a force on each unit of kept volume. */
function withKeptWeight(
  { grid, cells }: ElasticityModel,
  forces: NodalVector,
  bodyForce: readonly number[],
): NodalVector {
  const d = grid.cells.length;
  const pull = bodyForce.map((force) => force * (grid.cellSize / 2) ** d);
  const sums = new Map<number, number[]>();
  forces.nodes.forEach((node, i) => sums.set(node, [...forces.values.subarray(d * i, d * i + d)]));
  cells.forEach((kind, cell) => {
    if (kind !== Cell.kept) return;
    const [x, y, z] = positionOf(cellShape(grid), cell);
    for (let a = 0; a < 2 ** d; a++) {
      const node = indexOf(nodeShape(grid), x + (a & 1), y + ((a >> 1) & 1), z + (a >> 2));
      const sum = pull.map((force, axis) => force + (sums.get(node)?.[axis] ?? 0));
      sums.set(node, sum);
    }
  });
  const nodes = Uint32Array.from(sums.keys()).sort();
  return { nodes, values: Float64Array.from([...nodes].flatMap((node) => sums.get(node) ?? [])) };
}

/** The model in which free material has only a share of its weight. Kept material has all of it. */
export function lightened(model: ElasticityModel, share: number): ElasticityModel {
  const lighten = (loadCase: LoadCase): LoadCase => {
    const { forces, bodyForce } = loadCase;
    if (!bodyForce) return loadCase;
    const rest = bodyForce.map((force) => (1 - share) * force);
    return {
      ...loadCase,
      forces: withKeptWeight(model, forces, rest),
      bodyForce: bodyForce.map((force) => share * force),
    };
  };
  return { ...model, loadCases: model.loadCases.map(lighten) };
}
