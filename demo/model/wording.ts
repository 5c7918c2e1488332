import type { Finding } from '../../src/worker/client.ts';
import { findingOf } from '../../src/worker/finding.ts';
import { formatAt, isField, labelOf } from './fields.ts';
import { capitalized, formatPercent } from './format.ts';
import { itemsOf, LISTS } from './items.ts';
import { isWithin } from './paths.ts';
import type { Project } from './project.ts';
import { unitsOf, type Units } from './units.ts';

/** A finding in the studio's words. A `todo` is a fault that only means "not yet done". */
export interface Note extends Finding {
  readonly kind: 'fault' | 'todo' | 'warning';
}

/** Names of the problem file give way to labels, but not within the user's own quoted words. */
function reworded(cause: string): string {
  const names = /"[^"]*"|\bmaterial\.\w+|\b[a-z]+(?:[A-Z][a-z]+)+\b/g;
  return capitalized(
    cause.replace(names, (name) =>
      name.startsWith('material.') || isField(name) ? `“${labelOf(name)}”` : name,
    ),
  );
}

/** The bounds of a field, and its value, in the unit that the field shows. */
function inOwnUnit({ where, cause }: Finding, units?: Units): string {
  const bounds = /(?<=^must be (?:at least|at most|above|below) |, not )-?\d[\d.e+-]*(?=,|$)/g;
  return cause.replace(bounds, (number) => formatAt(where, Number(number), units));
}

function todoOf({ where, cause }: Finding): string | undefined {
  const list = Object.entries(LISTS).find(([key]) => key === where)?.[1];
  if (list && /^(must not be|is missing or) empty/.test(cause))
    return `Add a ${list.noun.toLowerCase()}.`;
  if (cause.endsWith('it is an empty array')) return 'Click the part, or add a shape.';
  if (where === 'limits' && cause.startsWith('is empty')) return 'Give at least one limit.';
  if (where === 'units' && cause.startsWith('is missing'))
    return 'Choose units, which a named material needs.';
  return undefined;
}

export function faultNote({ where, cause }: Finding, units?: Units): Note {
  const todo = todoOf({ where, cause });
  if (todo) return { where, kind: 'todo', cause: todo };
  const least =
    where === 'volumeFraction' && /cells solid; it must be at least (\S+)$/.exec(cause)?.[1];
  return {
    where,
    kind: 'fault',
    cause: least
      ? `Must be at least ${formatPercent(Number(least))}, which the regions keep solid.`
      : reworded(inOwnUnit({ where, cause }, units)),
  };
}

export function warningNote({ where, cause }: Finding): Note {
  return { where, kind: 'warning', cause: reworded(cause) };
}

/** A message of the form `field: cause`, for a place away from that field. */
export function sentenceOf(message: string, { problem }: Pick<Project, 'problem'>): string {
  const { where, cause } = findingOf(message);
  if (!where) return message;
  const title = itemsOf(problem).find(({ path }) => isWithin(where, path))?.title;
  return `${title ?? labelOf(where)}: ${reworded(inOwnUnit({ where, cause }, unitsOf(problem)))}`;
}

/** The first point that a message gives as a place, as in "has a wall at (8.5, 8.2)". */
export function placeIn(message: string): number[] | undefined {
  const point = /\b(?:at|near|around) \((-?\d[\d.e+-]*(?:, -?\d[\d.e+-]*){1,2})\)/.exec(
    message,
  )?.[1];
  return point?.split(', ').map(Number);
}
