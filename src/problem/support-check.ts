import { Vector3 } from 'three';
import { cellShape, nodeShape, positionOf } from '../grid/grid.ts';
import { Cell } from '../grid/model.ts';
import { forEachNonZero } from '../grid/non-zero.ts';
import { findPieces } from '../grid/pieces.ts';
import { Restraint } from '../grid/restraint.ts';
import { springsOf } from '../grid/springs.ts';
import { enclose, pointAt } from './block.ts';
import type { Layout } from './layout.ts';
import { forEachCellAt } from './load-path.ts';
import { formatCount, formatPlace, refuse } from './messages.ts';
import type { Terms } from './messages.ts';
import { freeMotion } from './rigid-motion.ts';

/** A load or a limit. One without `cells` acts on the whole domain. */
interface Acting {
  readonly path: string;
  readonly cells?: Uint32Array;
}

/** The restraint of each piece that has a fixed node or a spring, by its label. */
function restraintsOf(layout: Layout, labels: Int32Array): Map<number, Restraint> {
  const { grid, fixed, supports } = layout;
  const restraints = new Map<number, Restraint>();
  const forEachAt = (node: number, hold: (restraint: Restraint) => void): void =>
    forEachCellAt(layout, node, (cell) => {
      if (!labels[cell]) return;
      const restraint = restraints.get(labels[cell]) ?? new Restraint(grid.cells.length);
      restraints.set(labels[cell], restraint);
      hold(restraint);
    });
  forEachNonZero(fixed, (node) =>
    forEachAt(node, (restraint) => {
      if (!restraint.complete) restraint.hold(positionOf(nodeShape(grid), node), fixed[node]);
    }),
  );
  for (const { node, position, vector } of supports.flatMap((each) =>
    springsOf(grid, each.springs),
  )) {
    forEachAt(node, (restraint) =>
      restraint.holdAlong(position, new Vector3(...vector).normalize()),
    );
  }
  return restraints;
}

/** Blames a lost wall only if the true part is joined by one. */
function refuseApart(layout: Layout, cell: number, path: string, fault: string): never {
  const { thin, domain } = layout;
  if (thin?.path.reaches(cell)) {
    thin.suspectWithin(enclose(domain));
    layout.refuse(path, fault);
  }
  const [{ path: file, countSolids }] = domain;
  const count = domain.length === 1 && !layout.voids ? (countSolids?.() ?? 1) : 1;
  if (count === 1) layout.refuse(path, fault);
  refuse(path, `${fault}: ${file} holds separate parts. Join them, or pick one with "body"`);
}

/** Refuses supports that do not hold each piece of the domain that is loaded or has kept cells. */
export function checkSupports(layout: Layout, loads: readonly Acting[], terms: Terms): void {
  const { grid, cells } = layout;
  layout.thin?.report(loads.map((load) => load.cells));
  const { labels, count } = findPieces(cellShape(grid), cells);
  const restraints = restraintsOf(layout, labels);
  const pieceAt = (cell: number): string => {
    const place = formatPlace(pointAt(grid, positionOf(cellShape(grid), cell)), grid.cellSize);
    return `the piece of the domain near ${place}`;
  };

  const checked = new Set<number>();
  const requireHeld = (cell: number, path: string, relation: string): void => {
    if (checked.has(labels[cell])) return;
    checked.add(labels[cell]);
    const restraint = restraints.get(labels[cell]);
    if (!restraint) {
      const fault = `${relation} ${pieceAt(cell)}, which no material joins to a ${terms.support}`;
      refuseApart(layout, cell, path, fault);
    }
    // One node holds a scalar state, which has no rotations.
    const motion = !terms.isScalar && freeMotion(layout.grid, restraint);
    if (!motion) return;
    layout.refuse('supports', `leave ${count > 1 ? pieceAt(cell) : 'the part'} free to ${motion}`);
  };
  for (const { path, cells: acted } of loads) {
    const verb = path.startsWith('limits') ? 'lies on' : terms.loadVerb;
    if (acted) for (const cell of acted) requireHeld(cell, path, verb);
    else labels.forEach((label, cell) => label && requireHeld(cell, path, verb));
  }

  const idle = { cells: 0, first: 0 };
  for (let cell = -1; (cell = cells.indexOf(Cell.kept, cell + 1)) >= 0;)
    requireHeld(cell, 'keepSolid', 'keeps cells in');
  if (checked.size === count) return;
  labels.forEach((label, cell) => {
    if (!label || checked.has(label) || restraints.has(label)) return;
    if (idle.cells++ === 0) idle.first = cell;
  });
  if (idle.cells === 0) return;
  layout.warn(
    'domain',
    `${formatCount(idle.cells)} of its cells, such as ${pieceAt(idle.first)}, are joined to no ` +
      `${terms.support} or ${terms.load}; they still count in volumeFraction`,
  );
}
