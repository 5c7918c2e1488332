import { LIMITS, requireAtMost } from '../limits.ts';
import { refuse } from '../messages.ts';
import { isRecord } from '../schema-errors.ts';

const SOLIDS = ['box', 'sphere', 'cylinder', 'mesh'];
const CONDITIONS = ['supports', 'loads', 'sinks', 'sources', 'displacement'];

/** Refuses a problem that is too large to validate or lay out. It may have any form, cycles too. */
export function checkSize(problem: unknown): void {
  let values = 0;
  let regions = 0;
  const cases = new Set<unknown>();
  const walk = (value: unknown, key: string, depth: number): void => {
    requireAtMost(++values, LIMITS.problemValues, 'values', 'problem');
    if (SOLIDS.includes(key)) requireAtMost(++regions, LIMITS.regions, 'regions', 'problem');
    if (key === 'case') {
      cases.add(typeof value === 'number' ? String(value) : value);
      requireAtMost(cases.size, LIMITS.loadCases, 'cases', 'loads');
    }
    if (typeof value !== 'object' || value === null) return;
    if (depth === LIMITS.nesting) {
      refuse('problem', `is nested deeper than the limit of ${LIMITS.nesting} levels`);
    }
    if (isRecord(value)) {
      for (const [name, child] of Object.entries(value)) walk(child, name, depth + 1);
    } else if (Array.isArray(value)) {
      if (CONDITIONS.includes(key)) requireAtMost(value.length, LIMITS.conditions, 'items', key);
      for (const child of value) walk(child, '', depth + 1);
    }
  };
  walk(problem, '', 0);
}
