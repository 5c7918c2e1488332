import { computed, signal } from '@preact/signals';
import type { Project } from '../model/project.ts';
import { entriesOf, type KeptProject, type KeptRun, type Session } from '../model/runs.ts';
import { restoredEntry, restoredSession } from '../model/stored.ts';
import { complain } from './desk.ts';
import { onStoredElsewhere, retrieve, store, storedKeys } from './storage.ts';

// Each project and each run has a key of its own, and a run is never written twice. So no tab can
// overwrite the result of another.

const isListed = (key: string): boolean => /^(project|run)\//.test(key);

/** A copy of the stored projects and runs, by their keys. */
const index = signal<ReadonlyMap<string, KeptProject | KeptRun>>(new Map());
const listed = computed(() => [...index.value.values()]);

/** The last edited comes first. */
export const projects = computed(() =>
  listed.value.filter((each) => 'setUp' in each).sort((a, b) => b.edited - a.edited),
);

/** The oldest comes first. */
export function runsOf(projectId?: string): KeptRun[] {
  return listed.value
    .filter((each): each is KeptRun => 'projectId' in each && each.projectId === projectId)
    .sort((a, b) => a.number - b.number || (a.id < b.id ? -1 : 1));
}

function note(entries: readonly (readonly [string, unknown])[]): void {
  const next = new Map(index.peek());
  for (const [key, value] of entries.filter(([key]) => isListed(key))) {
    if (value) next.set(key, value as KeptProject | KeptRun);
    else next.delete(key);
  }
  index.value = next;
}

function keep(values: Record<string, unknown>): void {
  store(values);
  note(Object.entries(values));
}

export function keepProject(id: string, setUp: Project): void {
  keep({ [`project/${id}`]: { id, edited: Date.now(), setUp } });
}

export function keepRun(session: Session, projectId: string): void {
  keep(entriesOf(session, projectId, (runsOf(projectId).at(-1)?.number ?? 0) + 1));
}

function forget(keys: readonly string[]): void {
  keep(Object.fromEntries(keys.map((key) => [key, undefined])));
}

const keysOf = ({ id }: KeptRun): string[] => [`run/${id}`, `result/${id}`];

export function deleteRun(run: KeptRun): void {
  forget(keysOf(run));
}

export function deleteProject(id: string): void {
  forget([`project/${id}`, `checkpoint/${id}`, ...runsOf(id).flatMap(keysOf)]);
}

export async function readRun({ id, of, number }: KeptRun): Promise<Session> {
  try {
    return restoredSession({ ...((await retrieve(`result/${id}`)) as Session), of });
  } catch (cause) {
    const message = `The result of run ${number} that this browser kept is damaged. Its set-up is whole.`;
    throw new Error(message, { cause });
  }
}

/** Gives the keys whose values are damaged. */
async function reread(keys: readonly string[]): Promise<string[]> {
  const damaged: string[] = [];
  const found = await Promise.all(
    keys.filter(isListed).map(async (key) => [key, await retrieve(key)] as const),
  );
  const whole = found.flatMap(([key, stored]) => {
    try {
      return [[key, stored === undefined ? undefined : restoredEntry(key, stored)] as const];
    } catch {
      damaged.push(key);
      return [];
    }
  });
  note(whole);
  return damaged;
}

/** Reads all that is whole, and follows other tabs from then on. Says what was not whole. */
export async function openLibrary(): Promise<string | undefined> {
  onStoredElsewhere((keys) => void reread(keys).catch(complain));
  const damaged = await reread(await storedKeys());
  if (damaged.length > 0) forget(damaged);
  const orphans = listed.value.filter(
    (each): each is KeptRun => 'projectId' in each && !index.value.has(`project/${each.projectId}`),
  );
  for (const { projectId, of } of orphans.sort((a, b) => a.number - b.number))
    keepProject(projectId, of);
  if (damaged.length === 0) return undefined;
  return orphans.length > 0
    ? 'A set-up that this browser kept is damaged, so that of its last run takes its place.'
    : 'A set-up that this browser kept is damaged, and is left out. The rest is whole.';
}
