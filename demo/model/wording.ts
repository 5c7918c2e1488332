import type { Finding } from '../../src/worker/client.ts';
import { findingOf } from '../../src/worker/finding.ts';
import { capitalized, formatPercent } from './format.ts';
import { itemsOf, LISTS } from './items.ts';
import { isWithin } from './paths.ts';
import type { Project } from './project.ts';

/** A finding in the studio's words. A `todo` is a fault that only means "not yet done". */
export interface Note extends Finding {
  readonly kind: 'fault' | 'todo' | 'warning';
}

/** Of the fields whose labels do not resemble their names. */
const LABELS: Record<string, string> = {
  volumeFraction: 'Material to use',
  volumePrice: 'Price of volume',
  filterRadius: 'Length scale',
  epsilon: 'Tolerance',
  keepSolid: 'Keep solid',
  keepVoid: 'Keep clear',
  youngsModulus: 'Young’s modulus',
  poissonRatio: 'Poisson’s ratio',
  yieldStrength: 'Yield strength',
  caseWeights: 'Weights',
  vonMises: 'Stress limit',
  safetyFactor: 'Safety factor',
  minMemberSize: 'Thinnest member',
  drawDirection: 'Draw direction',
  backend: 'Back end',
  resume: 'Cannot go on',
  angle: 'Most overhang',
};

/** What the panel calls the field at a path, such as `material.yieldStrength`. */
export function labelOf(path: string): string {
  const key = path.replace(/\[\d+\]/g, '').replace(/^(material|limits|overhang)\./, '');
  return Object.hasOwn(LABELS, key) ? LABELS[key] : capitalized(key);
}

/** Names of the problem file give way to labels, but not within the user's own quoted words. */
function reworded(cause: string): string {
  const names = /"[^"]*"|\bmaterial\.\w+|\b[a-z]+(?:[A-Z][a-z]+)+\b/g;
  return capitalized(
    cause.replace(names, (name) =>
      name.startsWith('material.') || Object.hasOwn(LABELS, name) ? `“${labelOf(name)}”` : name,
    ),
  );
}

function todoOf({ where, cause }: Finding): string | undefined {
  const list = Object.entries(LISTS).find(([key]) => key === where)?.[1];
  if (list && cause === 'must not be empty') return `Add a ${list.noun.toLowerCase()}.`;
  if (cause.endsWith('it is an empty array')) return 'Click the part, or add a shape.';
  if (where === 'limits' && cause.startsWith('is empty'))
    return 'Limit a displacement, or the stress.';
  if (where === 'units' && cause.startsWith('is missing'))
    return 'Choose units, which a named material needs.';
  return undefined;
}

export function faultNote({ where, cause }: Finding): Note {
  const todo = todoOf({ where, cause });
  if (todo) return { where, kind: 'todo', cause: todo };
  const least =
    where === 'volumeFraction' && /cells solid; it must be at least (\S+)$/.exec(cause)?.[1];
  return {
    where,
    kind: 'fault',
    cause: least
      ? `Must be at least ${formatPercent(Number(least))}, which the regions keep solid.`
      : reworded(cause),
  };
}

export function warningNote({ where, cause }: Finding): Note {
  return { where, kind: 'warning', cause: reworded(cause) };
}

/** A message of the form `field: cause`, for a place away from that field. */
export function sentenceOf(message: string, { problem }: Project): string {
  const { where, cause } = findingOf(message);
  if (!where) return message;
  const title = itemsOf(problem).find(({ path }) => isWithin(where, path))?.title;
  return `${title ?? labelOf(where)}: ${reworded(cause)}`;
}
