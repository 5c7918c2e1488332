// Checks of supports that are moved, and of sinks at differing temperatures.

import { Vector3 } from 'three';
import { nodeShape, positionOf, type Grid } from '../grid/grid.ts';
import type { LoadCase, Moves, Support } from '../grid/model.ts';
import { heldDirections } from '../grid/seats.ts';
import { springsOf } from '../grid/springs.ts';
import { pointAt } from './block.ts';
import type { Layout } from './layout.ts';
import { formatPlace, refuse } from './messages.ts';

/** Relative. What is below it is the noise of a fitted face. */
const NEGLIGIBLE = 1e-4;

/** Each node that a support holds, with a unit vector along which it does. */
function holdsOf(grid: Grid, { nodes, axes, springs, isMoved }: Support): [number, Vector3][] {
  const fixed = heldDirections({ axes: isMoved ? 0 : axes }, []);
  return [
    ...[...nodes].flatMap((node) => fixed.map((way): [number, Vector3] => [node, way])),
    ...springsOf(grid, springs).map(({ node, vector }): [number, Vector3] => [
      node,
      new Vector3(...vector).normalize(),
    ]),
  ];
}

/** Refuses a moved support that shares a node, and a direction there, with a rigid one of another value. */
export function refuseOverlaps(
  { grid, supports }: Layout,
  field: string,
  rigid: readonly number[],
  values?: readonly number[],
): void {
  for (const index of rigid.filter((each) => supports[each].isMoved)) {
    const ways = new Map<number, Vector3[]>();
    for (const [node, way] of holdsOf(grid, supports[index]))
      ways.set(node, [...(ways.get(node) ?? []), way]);
    for (const other of rigid.filter((each) =>
      values ? values[each] !== values[index] : each !== index,
    )) {
      const [node] =
        holdsOf(grid, supports[other]).find(([at, way]) =>
          ways.get(at)?.some((own) => Math.abs(own.dot(way)) > NEGLIGIBLE),
        ) ?? [];
      if (node === undefined) continue;
      const place = formatPlace(pointAt(grid, positionOf(nodeShape(grid), node)), grid.cellSize);
      refuse(
        `${field}[${index}]`,
        `and ${field}[${other}] both hold the point ${place}, at values of their own; set them apart, or make them one`,
      );
    }
  }
}

/** Refuses a displacement with a part that the support does not hold, and so cannot impose. */
export function requireHeld(
  { grid, seats }: Layout,
  support: Support,
  move: readonly number[],
  path: string,
): void {
  const [wanted, span] = [new Vector3(...move), [] as Vector3[]];
  const rest = wanted.clone();
  for (const [, way] of holdsOf(grid, support)) {
    const fresh = span.reduce((each, known) => each.projectOnPlane(known), way.clone());
    if (fresh.length() > 0.1) rest.projectOnPlane(span[span.push(fresh.normalize()) - 1]);
  }
  // A seat may be moved along any vector. It slides along the part that it does not hold.
  const allowed = seats.has(path) ? 1 - NEGLIGIBLE : NEGLIGIBLE;
  if (rest.length() > allowed * wanted.length()) {
    refuse(`${path}.displacement`, 'has a part along a direction that fix leaves free');
  }
}

/** Whether the moves strain the part: whether no rigid motion meets all the supports. */
export function strains({ grid, supports }: Layout, moves: Moves): boolean {
  const rows = supports.flatMap((support, index) =>
    holdsOf(grid, support).map(([node, way]) => {
      const moment = new Vector3(...positionOf(nodeShape(grid), node)).cross(way);
      return [...way, ...moment, way.dot(new Vector3(...(moves[index] ?? [])))];
    }),
  );
  // Gram and Schmidt, on the columns of the six motions and then that of the moves.
  const basis: number[][] = [];
  const dot = (a: number[], b: number[]): number =>
    a.reduce((sum, each, i) => sum + each * b[i], 0);
  const isNew = [0, 1, 2, 3, 4, 5, 6].map((k) => {
    const column = rows.map((row) => row[k]);
    const rest = basis.reduce((each, known) => {
      const share = dot(each, known);
      return each.map((value, i) => value - share * known[i]);
    }, column);
    const size = Math.sqrt(dot(rest, rest));
    return (
      size > 1e-7 * Math.sqrt(dot(column, column)) &&
      basis.push(rest.map((value) => value / size)) > 0
    );
  });
  return isNew[6];
}

/** See `DesignSpace.crossWork`. `volume` is what a body force may act on. */
export function crossWorkOf(
  cases: readonly Omit<LoadCase, 'name'>[],
  volume: number,
): number | undefined {
  if (!cases.some(({ moves }) => moves)) return undefined;
  let [loads, moved] = [0, 0];
  for (const { forces, bodyForce = [], moves = [], weight = 1 } of cases) {
    const size = forces.values.reduce((sum, value) => sum + Math.abs(value), 0);
    loads += weight * (size + volume * Math.hypot(...bodyForce)) ** 2;
    moved += weight * Math.hypot(...moves.flatMap((move) => move ?? [])) ** 2;
  }
  return Math.sqrt(loads * moved);
}
