import type { LoadCase, Moves } from '../grid/model.ts';
import { lowestCorner } from './contact.ts';
import type { Layout } from './layout.ts';
import { nodalSum, warnOfIdle, workingSum, type Load } from './loads.ts';
import { formatList, quote, refuse, type Terms } from './messages.ts';
import { strains } from './moves.ts';
import { caseOf, type LoadFields } from './schema/loading.ts';
import { cornerOffsets } from './selection.ts';
import type { Warn } from './shapes.ts';

export interface BodyLoad {
  readonly path: string;
  readonly bodyForce: readonly number[];
}

/** Whether some node of a domain's cell is free along some axis on which the force acts. */
function movesSomething(bodyForce: readonly number[], { grid, cells, fixed }: Layout): boolean {
  const axes = bodyForce.reduce((bits, value, axis) => (value ? bits | (1 << axis) : bits), 0);
  const offsets = cornerOffsets([], grid);
  return cells.some((isInside, cell) => {
    if (!isInside) return false;
    const lowest = lowestCorner(grid, { cell, axis: 0, side: -1 });
    return offsets.some((offset) => axes & ~fixed[lowest + offset]);
  });
}

/** Sums the loads of one case, and refuses a sum without effect. */
export function sumCase(
  members: readonly (Load | BodyLoad)[],
  layout: Layout,
  terms: Terms,
  subject = 'the problem',
): Pick<LoadCase, 'forces' | 'bodyForce'> {
  const nodal = members.filter((load) => 'nodes' in load);
  const body = members.filter((load) => 'bodyForce' in load);
  const bodyForce = layout.grid.cells.map((_, axis) =>
    body.reduce((sum, load) => sum + load.bodyForce[axis], 0),
  );
  if (body.length === 0) return { forces: workingSum(nodal, layout, terms, subject) };
  if (movesSomething(bodyForce, layout)) {
    warnOfIdle(nodal, layout, terms);
    return { forces: nodalSum(nodal), bodyForce };
  }
  const paths = formatList(
    body.map(({ path }) => path),
    'and',
  );
  const cause = bodyForce.some(Boolean)
    ? 'the supports hold the whole part against the acceleration'
    : 'the acceleration is zero';
  if (nodal.length === 0) refuse(paths, `${cause}, so ${subject} has no load`);
  layout.warn(paths, cause);
  return { forces: workingSum(nodal, layout, terms, subject) };
}

/** The same for a case that moves supports, which needs no load if that strains the part. */
export function sumMovedCase(
  members: readonly (Load | BodyLoad)[],
  moves: Moves,
  layout: Layout,
  terms: Terms,
  subject = 'the problem',
): Pick<LoadCase, 'forces' | 'bodyForce' | 'moves'> {
  if (members.length > 0) return { ...sumCase(members, layout, terms, subject), moves };
  if (strains(layout, moves)) return { forces: nodalSum([]), moves };
  refuse(
    `supports[${moves.findIndex(Boolean)}].displacement`,
    `moves the part without straining it, so ${subject} has no load`,
  );
}

/** The same for names that people take for one. */
function looseName(name: string): string {
  return name
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/[.,;]$/, '');
}

/** Warns of a load that makes a case of its own, but seems meant to act with others. */
export function warnOfStrayCases(loads: readonly LoadFields[], warn: Warn): void {
  const names = loads.map(caseOf);
  const keys = names.map(looseName);
  const isWeightAlone =
    new Set(names).size > 1 && !loads.some((load, i) => load.region && names[i] === 'default');
  loads.forEach((load, i) => {
    const first = names[keys.indexOf(keys[i])];
    if (first !== names[i]) {
      warn(
        `loads[${i}].case`,
        `is ${quote(names[i])}, which is spelt otherwise than ${quote(first)}, and so a case of its own`,
      );
    } else if (isWeightAlone && load.case === undefined) {
      warn(
        `loads[${i}]`,
        'has no case, so it acts alone; repeat it in each case that it belongs to',
      );
    }
  });
}
