import { batch, computed, effect } from '@preact/signals';
import { get, set } from 'idb-keyval';
import { EXAMPLES } from '../model/examples.ts';
import { upgraded, type StoredProject } from '../model/upgrade.ts';
import { complain } from './desk.ts';
import { runExample } from './opening.ts';
import { opened } from './project.ts';
import { mode, session, type Session } from './run.ts';

const KEYS = { project: 'hewn-project-1', session: 'hewn-session-1' };

function store(key: string, value: unknown): void {
  set(key, value).catch(() =>
    complain(
      'This browser refused to store your work, so a reload would lose it. Download the project.',
    ),
  );
}

async function restore(): Promise<void> {
  const [project, last] = await Promise.all([
    get<StoredProject>(KEYS.project),
    get<Session>(KEYS.session),
  ]);
  if (!project) return;
  opened.value = upgraded(project);
  batch(() => {
    session.value = last && { ...last, of: upgraded(last.of) };
    if (last) mode.value = 'result';
  });
}

/** Brings back the last visit's work, or else runs an example. From then on all work is stored. */
export async function startUp(parameters: URLSearchParams): Promise<void> {
  // Storage that cannot be read cannot be written either, and that gives the message.
  await restore().catch(() => undefined);
  const asked = EXAMPLES.find(({ id }) => id === parameters.get('example'));
  const resolution = Number(parameters.get('resolution')) || undefined;
  if (asked || !opened.value) await runExample(asked ?? EXAMPLES[0], resolution).catch(complain);

  // Left in the address, they would replace the user's edits at the next reload.
  const address = new URL(location.href);
  for (const name of ['example', 'resolution']) address.searchParams.delete(name);
  history.replaceState(null, '', address);

  const ended = computed(() => (session.value?.state === 'ended' ? session.value : undefined));
  effect(() => store(KEYS.project, opened.value));
  effect(() =>
    store(KEYS.session, ended.value && { ...ended.value, frames: ended.value.frames.slice(-1) }),
  );
}
