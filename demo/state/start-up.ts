import { effect } from '@preact/signals';
import { EXAMPLES } from '../model/examples.ts';
import { openKept } from './browsing.ts';
import { complain } from './desk.ts';
import { openLibrary, projects } from './library.ts';
import { migrate } from './migration.ts';
import { runExample } from './opening.ts';
import { opened, projectId } from './project.ts';
import { chosen } from './session.ts';
import { webStorage } from './storage.ts';

/** Each tab remembers its own project and run. */
const PLACE = 'hewn-place';
const tab = webStorage('sessionStorage');

/** Brings back what this tab showed, or the last edited project, or else runs an example. */
export async function startUp(parameters: URLSearchParams): Promise<void> {
  const unreadable = (error: Error): string =>
    `This browser’s storage cannot be read: ${error.message}`;
  const damage = [await migrate().catch(unreadable), await openLibrary().catch(unreadable)];

  const asked = EXAMPLES.find(({ id }) => id === parameters.get('example'));
  const resolution = Number(parameters.get('resolution')) || undefined;
  const [lastProject, lastRun] = tab?.getItem(PLACE)?.split(' ') ?? [];
  const kept = projects.value.find(({ id }) => id === lastProject) ?? projects.value.at(0);
  effect(() => tab?.setItem(PLACE, `${projectId.value} ${chosen.value?.id}`));
  if (asked || !kept) await runExample(asked ?? EXAMPLES[0], resolution).catch(complain);
  if (kept && !opened.value) await openKept(kept.id, lastRun);
  if (damage.some(Boolean)) complain(damage.find(Boolean));

  // Left in the address, they would run the example again at the next reload.
  const address = new URL(location.href);
  for (const name of ['example', 'resolution']) address.searchParams.delete(name);
  history.replaceState(null, '', address);
}
