import type { Region } from '../../src/index.ts';
import type { Bounds } from '../../src/viewer/viewer.ts';
import type { Job } from '../../src/worker/client.ts';
import { pathsIn, plainPath } from '../../src/worker/named-files.ts';
import { DEFAULT_UNITS, type Units } from './units.ts';

/** The set-up of a project: all that a run is made from, and that undo restores. */
export interface Project extends Job {
  /** Fields that an edit has taken out, by their place or their physics, in case it is reversed. */
  readonly aside?: Readonly<Record<string, object>>;
  /** The unit of the part's own file, where that is not the problem's. */
  readonly drawnIn?: Units['length'];
}

export const DEFAULT_MATERIAL = 'aluminium';

export function sidesOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => max[axis] - low);
}

export function centreOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => (low + max[axis]) / 2);
}

export function newProject(name: string, domain: Region): Project {
  const making = { units: DEFAULT_UNITS, material: DEFAULT_MATERIAL, volumeFraction: 0.3 };
  return {
    problem: {
      physics: 'elasticity',
      name,
      domain,
      resolution: 64,
      ...making,
      supports: [],
      loads: [],
    },
    files: new Map(),
  };
}

export function boxProject(dimension: number): Project {
  const max = dimension === 2 ? [160, 80] : [120, 60, 60];
  return newProject('Untitled', { box: { min: max.map(() => 0), max } });
}

/** Leaves out the files that it no longer names. */
export function pruned(project: Project): Project {
  const named = new Set(pathsIn([project.problem, project.aside]).map(plainPath));
  return { ...project, files: new Map([...project.files].filter(([name]) => named.has(name))) };
}

/** JSON that does not depend on the order in which fields were set. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, node: unknown) =>
    typeof node === 'object' && node !== null && !Array.isArray(node)
      ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1)))
      : node,
  );
}

/** Equal for set-ups that give the same run, whatever they are called. */
export function signatureOf({ problem, files }: Project): string {
  // A part that is moved in CAD and saved again has the same name and size.
  const stamps = pathsIn(problem)
    .map((path) => files.get(plainPath(path)))
    .map((file) => (file instanceof File ? [file.size, file.lastModified] : file?.size));
  return canonicalJson([{ ...problem, name: undefined }, stamps]);
}
