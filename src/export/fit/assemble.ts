import { Vector3 } from 'three';
import { cellShape } from '../../grid/grid.ts';
import { Cell } from '../../grid/model.ts';
import { findPieces } from '../../grid/pieces.ts';
import type { Warn } from '../../problem/shapes.ts';
import { centringShift } from './centring.ts';
import type { Member } from './members.ts';
import type { Booleans, Modeller } from './modeller.ts';
import { isKept, type Part, voxelsOf, withOpen } from './part.ts';
import { Open } from './states.ts';

/** In cells. A cavity or a piece that the design lacks is a crumb if its mean thickness is less. */
const THINNEST = 0.3;

/** The turn at a kept solid's corner past which it is a tip, too sharp for cells to fill. */
const TIP = (2 * Math.PI) / 3;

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
  const states = design.map((solid, cell) =>
    model.cells[cell] === Cell.outside ? Open.outside : solid,
  );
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
  const voids = members.voids.flatMap((member) => exact.get(member) ?? []);
  const holes = modeller.unite(voids.map((hole) => modeller.grown(hole)));
  const pieces = findPieces(cellShape(model.grid), design).count;
  const shift = centringShift(
    model,
    welded.map((body) => modeller.extentOf(body)),
  );
  const allowed = modeller.unite(welded).subtract(holes);
  const corners = [
    ...modeller.cornersOf(allowed).filter(({ turn }) => turn < 0),
    ...modeller
      .cornersOf(modeller.unite(kept.map(bodyOf)).intersect(allowed))
      .filter(({ turn }) => turn > TIP),
  ].map((corner) => ({ ...corner, at: corner.at.sub(new Vector3(...shift)) }));

  const build = (cells: Uint8Array): { parts: Body[]; extra: number } => {
    const smooth = modeller.moved(modeller.design(cells, corners), shift);
    const filled = modeller.unite([smooth, ...cut.map(bodyOf)]).intersect(room);
    const body = modeller.unite([filled, ...inserts]).subtract(holes);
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
