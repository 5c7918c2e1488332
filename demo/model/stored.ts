import { itemsOf } from './items.ts';
import type { Project } from './project.ts';
import { upgraded, type StoredProject } from './upgrade.ts';

// What the browser gives back may be damaged. A set-up may also have been stored with its faults,
// so these ask only for the form that the page relies on.

const PARTS: Record<Project['problem']['physics'], readonly string[]> = {
  elasticity: ['domain', 'material', 'supports', 'loads'],
  heat: ['domain', 'material', 'sinks', 'sources'],
  mechanism: ['domain', 'material', 'supports', 'input', 'output'],
  'source-control': ['domain', 'target'],
  ode: ['states'],
};

export function requireWhole(...conditions: unknown[]): void {
  if (!conditions.every(Boolean)) throw new Error('A stored value is damaged.');
}

/** Throws if it is damaged. */
export function restoredProject(stored: StoredProject): Project {
  const { problem, files } = stored;
  requireWhole(
    PARTS[problem.physics].every((key) => Reflect.get(problem, key)),
    problem.physics === 'ode' ? problem.states.every(({ name }) => name) : itemsOf(problem),
    files instanceof Map && [...files.values()].every((file) => file instanceof Blob),
  );
  return upgraded(stored);
}
