import { batch, effect, type Signal } from '@preact/signals';
import type { Result } from '../../src/index.ts';
import { EXAMPLES } from '../model/examples.ts';
import { requireWhole, restoredProject } from '../model/stored.ts';
import { checkpoint, type Checkpoint } from './checkpoint.ts';
import { complain } from './desk.ts';
import { runExample } from './opening.ts';
import { opened } from './project.ts';
import { lastEnded, mode, session, type Session } from './session.ts';
import { retrieve, store, type Shelf } from './storage.ts';

function restoredSession(stored: Session): Session {
  const { of, steps, frames, result } = stored;
  requireWhole(Array.isArray(steps), Array.isArray(frames), result?.record.status);
  if (result && of.problem.physics !== 'ode') {
    const { record, design, fields, warnings } = result as Result;
    const cells = record.grid.cells.reduce((a, b) => a * b);
    requireWhole(design.length === cells, Array.isArray(fields), Array.isArray(warnings));
  }
  return { ...stored, of: restoredProject(of) };
}

/** A fault in its bytes shows when a run goes on from them. */
function restoredCheckpoint(stored: Checkpoint): Checkpoint {
  requireWhole(stored.bytes instanceof Uint8Array, Array.isArray(stored.steps));
  return stored;
}

/** Brings back all that is whole, and says what was not. */
async function restore(): Promise<string | undefined> {
  const [project, last, unfinished] = await Promise.all([
    retrieve('project', restoredProject),
    retrieve('session', restoredSession),
    retrieve('checkpoint', restoredCheckpoint),
  ]);
  opened.value = project.value ?? last.value?.of;
  batch(() => {
    session.value = lastEnded.value = last.value;
    checkpoint.value = unfinished.value;
    if (last.value) mode.value = 'result';
  });
  if (project.isDamaged) {
    const standIn = last.value ? 'that of the last run' : 'an example';
    return `The set-up that this browser kept is damaged, so this is ${standIn}.`;
  }
  const lost = last.isDamaged ? 'result' : unfinished.isDamaged ? 'checkpoint' : undefined;
  if (lost) store(last.isDamaged ? 'session' : 'checkpoint', undefined);
  return lost && `The ${lost} that this browser kept is damaged. The set-up is whole.`;
}

/** Stores each value that `source` takes from now on. */
function keep<T>(shelf: Shelf, source: Signal<T>, stored = (value: T): unknown => value): void {
  let last = source.value;
  effect(() => {
    if (source.value !== last) store(shelf, stored((last = source.value)));
  });
}

/** Brings back the last visit's work, or else runs an example. From then on all work is stored. */
export async function startUp(parameters: URLSearchParams): Promise<void> {
  const damage = await restore();
  keep('project', opened);
  keep('checkpoint', checkpoint);
  keep('session', lastEnded, (last) => last && { ...last, frames: last.frames.slice(-1) });

  const asked = EXAMPLES.find(({ id }) => id === parameters.get('example'));
  const resolution = Number(parameters.get('resolution')) || undefined;
  if (asked || !opened.value) await runExample(asked ?? EXAMPLES[0], resolution).catch(complain);
  if (damage) complain(damage);

  // Left in the address, they would replace the user's edits at the next reload.
  const address = new URL(location.href);
  for (const name of ['example', 'resolution']) address.searchParams.delete(name);
  history.replaceState(null, '', address);
}
