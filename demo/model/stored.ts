import type { Result } from '../../src/index.ts';
import { itemsOf } from './items.ts';
import type { Project } from './project.ts';
import type { Checkpoint, KeptProject, KeptRun, Session } from './runs.ts';
import { upgraded, type StoredProject } from './upgrade.ts';

// What the browser gives back may be damaged. A set-up may also have been stored with its faults,
// so these ask only for the form that the page relies on. Each throws if it is not there.

const PARTS: Record<Project['problem']['physics'], readonly string[]> = {
  elasticity: ['domain', 'material', 'supports'],
  heat: ['domain', 'material'],
  mechanism: ['domain', 'material', 'supports', 'input', 'output'],
  'source-control': ['domain', 'target'],
  ode: ['states'],
};

function requireWhole(...conditions: unknown[]): void {
  if (!conditions.every(Boolean)) throw new Error('A stored value is damaged.');
}

export function restoredProject(stored: StoredProject): Project {
  const { problem, files } = stored;
  requireWhole(
    PARTS[problem.physics].every((key) => Reflect.get(problem, key)),
    problem.physics === 'ode' ? problem.states.every(({ name }) => name) : itemsOf(problem),
    files instanceof Map && [...files.values()].every((file) => file instanceof Blob),
  );
  return { ...upgraded(stored), aside: stored.aside, drawnIn: stored.drawnIn };
}

/** A project or a run, as its key says. */
export function restoredEntry(key: string, stored: unknown): KeptProject | KeptRun {
  const entry = stored as KeptProject | KeptRun;
  requireWhole(key === `${'setUp' in entry ? 'project' : 'run'}/${entry.id}`);
  if ('setUp' in entry) return { ...entry, setUp: restoredProject(entry.setUp) };
  requireWhole(entry.projectId, entry.number, entry.record.status);
  return { ...entry, of: restoredProject(entry.of) };
}

export function restoredSession(stored: Session): Session {
  const { of, steps, frames, result } = stored;
  requireWhole(Array.isArray(steps), Array.isArray(frames), result?.record.status);
  if (of.problem.physics !== 'ode') {
    const { record, design, fields, warnings } = result as Result;
    const cells = record.grid.cells.reduce((a, b) => a * b);
    requireWhole(design.length === cells, Array.isArray(fields), Array.isArray(warnings));
  }
  return stored;
}

/** A fault in its bytes shows when a run goes on from them. */
export function restoredCheckpoint(stored: Checkpoint): Checkpoint {
  requireWhole(stored.bytes instanceof Uint8Array, Array.isArray(stored.steps));
  return stored;
}
