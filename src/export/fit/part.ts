import { cellShape } from '../../grid/grid.ts';
import { Cell, type Model } from '../../grid/model.ts';
import { forEachFaceNeighbour } from '../../grid/pieces.ts';
import { bridgeKeptCells } from '../../problem/bridges.ts';
import type { Voxels } from './continuation.ts';
import type { Member, Members } from './members.ts';
import { Open } from './states.ts';

export interface Part {
  readonly model: Model;
  readonly design: Uint8Array;
  readonly members: Members;
}

/** A member's cells and their neighbours in the domain, with which it must overlap. */
export function voxelsOf({ grid, cells }: Model, member: Member): Voxels {
  const design = new Uint8Array(cells.length);
  const shape = cellShape(grid);
  const reach = (next: number): void =>
    void (design[next] ||= Number(cells[next] !== Cell.outside));
  for (const cell of member.cells) {
    design[cell] = 1;
    forEachFaceNeighbour(shape, cell, reach);
  }
  return { grid: { origin: grid.origin.map(() => 0), cellSize: 1, cells: grid.cells }, design };
}

export function isKept({ model: { cells }, design }: Part, member: Member): boolean {
  const held = member.cells.filter((cell) => cells[cell] !== Cell.outside);
  return held.length > 0 && held.every((cell) => cells[cell] === Cell.kept && design[cell]);
}

/** Opens the kept members' cells, and those that were kept only to bridge their diagonal steps. */
export function withOpen({ model }: Part, states: Uint8Array, kept: readonly Member[]): Uint8Array {
  const shape = cellShape(model.grid);
  const open = states.slice();
  const bridged = model.cells.map((cell) => Math.min(cell, Cell.free));
  for (const cell of kept.flatMap(({ cells }) => cells)) {
    if (bridged[cell] === Cell.outside) continue;
    open[cell] = Open.kept;
    bridged[cell] = Cell.kept;
  }
  bridgeKeptCells(shape, bridged);
  bridged.forEach((role, cell) => {
    if (role !== Cell.kept || model.cells[cell] !== Cell.kept || open[cell] !== 1) return;
    let bearsMember = false;
    forEachFaceNeighbour(shape, cell, (next) => {
      bearsMember ||= states[next] === 1 && bridged[next] !== Cell.kept;
    });
    if (!bearsMember) open[cell] = Open.kept;
  });
  return open;
}
