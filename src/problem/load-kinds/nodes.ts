import type { Vector3 } from 'three';
import { nodeShape, positionOf, type Grid } from '../../grid/grid.ts';
import type { NodalVector } from '../../grid/model.ts';
import { pointAt } from '../block.ts';
import { lowestCorner, type Face } from '../contact.ts';
import { cornerOffsets } from '../selection.ts';
import { toVector } from '../shapes.ts';

/** Of the largest force. Less is rounding, which differs with the units and could tip a search. */
const NOISE = 1e-9;

export function nodePoint(grid: Grid, node: number): Vector3 {
  return toVector(pointAt(grid, positionOf(nodeShape(grid), node)));
}

export function normalOf({ axis, side }: Face): Vector3 {
  return toVector([0, 0]).setComponent(axis, side);
}

export function cornersOf(grid: Grid, face: Face): number[] {
  const lowest = lowestCorner(grid, face);
  return cornerOffsets([face.axis], grid).map((offset) => lowest + offset);
}

/** Each node's area vector: its share of the faces' areas, times their outward normals. */
export function nodalAreas(grid: Grid, faces: readonly Face[]): Map<number, Vector3> {
  const share = (grid.cellSize / 2) ** (grid.cells.length - 1);
  const areas = new Map<number, Vector3>();
  for (const face of faces) {
    for (const node of cornersOf(grid, face)) {
      const area = normalOf(face).multiplyScalar(share);
      areas.set(node, areas.get(node)?.add(area) ?? area);
    }
  }
  return new Map([...areas].sort(([a], [b]) => a - b));
}

export function toNodalVector(
  grid: Grid,
  nodes: Iterable<number>,
  forceAt: (node: number, index: number) => Vector3,
): NodalVector {
  const dimension = grid.cells.length;
  const listed = Uint32Array.from(nodes);
  const values = new Float64Array(dimension * listed.length);
  listed.forEach((node, i) =>
    values.set(forceAt(node, i).toArray().slice(0, dimension), dimension * i),
  );
  const noise = NOISE * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return { nodes: listed, values: values.map((value) => (Math.abs(value) > noise ? value : 0)) };
}
