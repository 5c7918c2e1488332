import { cellShape } from '../../grid/grid.ts';
import { Cell, type Model } from '../../grid/model.ts';
import { findPieces, forEachFaceNeighbour } from '../../grid/pieces.ts';
import { bridgeKeptCells } from '../../problem/bridges.ts';
import type { Warn } from '../../problem/shapes.ts';
import { centringShift } from './centring.ts';
import { OPEN, type Voxels } from './continuation.ts';
import type { Member, Members } from './members.ts';
import type { Booleans, Modeller } from './modeller.ts';

export interface Part {
  readonly model: Model;
  readonly design: Uint8Array;
  readonly members: Members;
}

/** In cells. A cavity or a piece that the design lacks is a crumb if its mean thickness is less. */
const THINNEST = 0.3;

/** A member's cells and their neighbours in the domain, with which it must overlap. */
function voxelsOf({ grid, cells }: Model, member: Member): Voxels {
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

function isKept({ model: { cells }, design }: Part, member: Member): boolean {
  const held = member.cells.filter((cell) => cells[cell] !== Cell.outside);
  return held.length > 0 && held.every((cell) => cells[cell] === Cell.kept && design[cell]);
}

/** Opens the kept members' cells, and those that were kept only to bridge their diagonal steps. */
function withOpen({ model }: Part, states: Uint8Array, kept: readonly Member[]): Uint8Array {
  const shape = cellShape(model.grid);
  const open = states.slice();
  const bridged = model.cells.map((cell) => Math.min(cell, Cell.free));
  for (const cell of kept.flatMap(({ cells }) => cells)) {
    if (bridged[cell] === Cell.outside) continue;
    open[cell] = OPEN;
    bridged[cell] = Cell.kept;
  }
  bridgeKeptCells(shape, bridged);
  bridged.forEach((role, cell) => {
    if (role !== Cell.kept || model.cells[cell] !== Cell.kept || open[cell] !== 1) return;
    let bearsMember = false;
    forEachFaceNeighbour(shape, cell, (next) => {
      bearsMember ||= states[next] === 1 && bridged[next] !== Cell.kept;
    });
    if (!bearsMember) open[cell] = OPEN;
  });
  return open;
}

/** ((the design, continued and smoothed) ∪ the kept solids) ∩ the domain − keepVoid */
export function assemble<Body extends Booleans<Body>, Shape>(
  modeller: Modeller<Body, Shape>,
  part: Part,
  warn: Warn,
): Shape {
  const { model, design, members } = part;
  const keepers = members.others.filter((member) => isKept(part, member));
  const exact = new Map<Member, Body>();
  for (const member of new Set([...members.domain, ...members.voids, ...keepers])) {
    const body = modeller.exact(member.geometry);
    if (body) exact.set(member, body);
    else warn(member.path, 'is not a closed surface, so the exported shape follows its cells');
  }
  const kept = keepers.filter((member) => exact.has(member));
  const states = design.map((solid, cell) => (model.cells[cell] === Cell.outside ? OPEN : solid));
  for (const member of members.voids.filter((hole) => !exact.has(hole))) {
    for (const cell of member.cells) states[cell] = 0;
  }

  const bodyOf = (member: Member): Body =>
    exact.get(member) ?? modeller.smooth(voxelsOf(model, member));
  const welded = modeller.weld(members.domain.map(bodyOf));
  // A kept member of the domain is added last, as its faces would all coincide with the domain's.
  const [whole, cut] = [true, false].map((isOfDomain) =>
    kept.filter((member) => members.domain.includes(member) === isOfDomain),
  );
  const room = modeller.unite(welded.filter((_, i) => !whole.includes(members.domain[i])));
  const inserts = welded.filter((_, i) => whole.includes(members.domain[i]));
  const holes = members.voids.flatMap((member) => exact.get(member) ?? []);
  const pieces = findPieces(cellShape(model.grid), design).count;
  const shift = centringShift(
    model,
    welded.map((body) => modeller.extentOf(body)),
  );

  const build = (cells: Uint8Array): { parts: Body[]; extra: number } => {
    const smooth = modeller.moved(modeller.design(cells), shift);
    const filled = modeller.unite([smooth, ...cut.map(bodyOf)]).intersect(room);
    const body = modeller
      .unite([filled, ...inserts])
      .subtract(modeller.unite(holes.map((hole) => modeller.grown(hole))));
    const sheets = body
      .decompose()
      .map((sheet) => ({ sheet, ...modeller.measure(sheet) }))
      .sort((a, b) => b.size - a.size)
      .filter(({ size, boundary }, rank) => {
        return (size > 0 && rank < pieces) || 2 * Math.abs(size) > THINNEST * boundary;
      });
    const extra = sheets.filter(({ size }) => size > 0).length - pieces;
    return { parts: sheets.map(({ sheet }) => sheet), extra };
  };
  let { parts, extra } = build(withOpen(part, states, kept));
  // Kept solids that only their cells join need those cells.
  if (extra > 0 && kept.length > 0) ({ parts, extra } = build(states));
  if (extra > 0) {
    const cause = 'has a gap or a hole that its cells miss, and that cuts the exported shape apart';
    warn('resolution', `is too low: the domain ${cause}`);
  }
  return modeller.shapeOf(modeller.compose(parts));
}
