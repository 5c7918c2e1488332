import { cellShape, indexOf } from '../../grid/grid.ts';
import { Cell } from '../../grid/model.ts';
import { forEachFaceNeighbour } from '../../grid/pieces.ts';
import { blockAround, forEachInBlock } from '../../problem/block.ts';
import { bridgeKeptCells } from '../../problem/bridges.ts';
import type { Part } from '../part.ts';
import { State } from './states.ts';

/** Opens the cells of the true kept solids, and those kept only to bridge their diagonal steps. */
function openKeptCells({ grid, cells, kept, cutter }: Part, states: Uint8Array): void {
  const shape = cellShape(grid);
  const owners = new Map<number, number>();
  const bridged = cells.map((role) => Math.min(role, Cell.free));
  kept.forEach((member, index) =>
    member.forEachCell((cell) => {
      if (cells[cell] === Cell.outside) return;
      owners.set(cell, index);
      bridged[cell] = Cell.kept;
    }),
  );
  bridgeKeptCells(shape, bridged);

  const joints = new Map<number, boolean | undefined>();
  const areJoined = (a: number, b: number): boolean | undefined => {
    const pair = a * kept.length + b;
    if (!joints.has(pair)) joints.set(pair, cutter?.areJoined(kept[a], kept[b]));
    return joints.get(pair);
  };
  // Solids that only their cells join need those cells.
  const isJoint = (cell: number): boolean => {
    const near = new Set<number>();
    forEachInBlock(blockAround(shape, cell), (x, y, z) => {
      const owner = owners.get(indexOf(shape, x, y, z));
      if (owner !== undefined) near.add(owner);
    });
    const reached = new Set([...near].slice(0, 1));
    for (const a of reached)
      for (const b of near) if (!reached.has(b) && areJoined(a, b)) reached.add(b);
    return reached.size < near.size;
  };
  const bearsMember = (cell: number): boolean => {
    let bears = false;
    forEachFaceNeighbour(shape, cell, (next) => {
      bears ||= bridged[next] === Cell.free && states[next] !== State.empty;
    });
    return bears;
  };
  for (let cell = 0; cell < cells.length; cell++) {
    if (bridged[cell] !== Cell.kept || cells[cell] !== Cell.kept) continue;
    const isNeeded = (kept.length > 1 && isJoint(cell)) || (!owners.has(cell) && bearsMember(cell));
    states[cell] = isNeeded ? State.solid : State.kept;
  }
}

/** One of `State` for each cell. */
export function statesOf(part: Part, design: Uint8Array): Uint8Array {
  const { cells, uncut } = part;
  const states = new Uint8Array(cells.length);
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === Cell.outside) states[cell] = uncut?.[cell] ? State.empty : State.outside;
    else if (design[cell]) states[cell] = cells[cell] === Cell.kept ? State.held : State.solid;
  }
  if (part.kept.length > 0) openKeptCells(part, states);
  return states;
}
