import { computed, signal } from '@preact/signals';
import { signatureOf, type Project } from '../model/project.ts';
import type { Checkpoint, Session } from '../model/runs.ts';
import { restoredCheckpoint } from '../model/stored.ts';
import { project, projectId } from './project.ts';
import { isBusy } from './session.ts';
import { retrieve, store } from './storage.ts';

/** The project's latest, of a run that has not come to its own end. */
const checkpoint = signal<Checkpoint>();

export const offeredCheckpoint = computed(() =>
  !isBusy.value && checkpoint.value?.signature === signatureOf(project.value)
    ? checkpoint.value
    : undefined,
);

function keep(next?: Checkpoint): void {
  store({ [`checkpoint/${projectId.value}`]: (checkpoint.value = next) });
}

export function takeCheckpoint(bytes: Uint8Array, { of, steps, solves, progress }: Session): void {
  keep({ bytes, signature: signatureOf(of), steps, solves, progress });
}

/** Unless it is of another set-up, to which the user may come back. */
export function dropCheckpointOf(of: Project): void {
  if (checkpoint.value?.signature === signatureOf(of)) keep();
}

/** Reads that of the project which has just been opened. */
export async function readCheckpoint(): Promise<void> {
  const id = projectId.value;
  checkpoint.value = undefined;
  const stored = (await retrieve(`checkpoint/${id}`)) as Checkpoint | undefined;
  if (!stored || id !== projectId.value || checkpoint.value) return;
  try {
    checkpoint.value = restoredCheckpoint(stored);
  } catch (cause) {
    keep();
    throw new Error('The checkpoint that this browser kept is damaged. The rest is whole.', {
      cause,
    });
  }
}
