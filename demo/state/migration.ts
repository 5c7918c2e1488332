import { canonicalJson, type Project } from '../model/project.ts';
import { entriesOf, newId, type Checkpoint, type Session } from '../model/runs.ts';
import { restoredCheckpoint, restoredProject, restoredSession } from '../model/stored.ts';
import { retrieve, store } from './storage.ts';

const KEYS = {
  'set-up': 'hewn-project-1',
  result: 'hewn-session-1',
  checkpoint: 'hewn-checkpoint-1',
};

/** Makes a project of what version 1 of the storage holds, in one write. Says what was damaged. */
export async function migrate(): Promise<string | undefined> {
  const damaged: string[] = [];
  const read = async <T>(
    name: keyof typeof KEYS,
    restore: (stored: T) => T,
  ): Promise<T | undefined> => {
    const stored = await retrieve(KEYS[name]);
    try {
      return stored === undefined ? undefined : restore(stored as T);
    } catch {
      damaged.push(name);
      return undefined;
    }
  };
  const [project, last, checkpoint] = await Promise.all([
    read<Project>('set-up', restoredProject),
    read<Session>('result', (run) => restoredSession({ ...run, of: restoredProject(run.of) })),
    read<Checkpoint>('checkpoint', (stored) => ({
      ...restoredCheckpoint(stored),
      signature: canonicalJson(JSON.parse(stored.signature)),
    })),
  ]);
  const [id, setUp] = [newId(), project ?? last?.of];
  if (!setUp && damaged.length === 0) return undefined;
  store({
    ...(setUp && {
      [`project/${id}`]: { id, edited: Date.now(), setUp },
      [`checkpoint/${id}`]: checkpoint,
    }),
    ...(last && entriesOf({ ...last, id }, id, 1)),
    ...Object.fromEntries(Object.values(KEYS).map((key) => [key, undefined])),
  });
  if (damaged.length === 0) return undefined;
  return `The ${damaged.join(' and the ')} that this browser kept could not be read. The rest is whole.`;
}
