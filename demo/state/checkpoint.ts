import { computed, signal } from '@preact/signals';
import { signatureOf, type Project } from '../model/project.ts';
import { project } from './project.ts';
import { isBusy, type Session } from './session.ts';

/** What it takes to go on with a run, and with its plots. */
export interface Checkpoint extends Pick<Session, 'steps' | 'solves' | 'progress'> {
  readonly bytes: Uint8Array;
  /** That of the set-up which was run. */
  readonly signature: string;
}

/** The latest of a run that has not come to its own end. */
export const checkpoint = signal<Checkpoint>();

export const offeredCheckpoint = computed(() =>
  !isBusy.value && checkpoint.value?.signature === signatureOf(project.value)
    ? checkpoint.value
    : undefined,
);

export function takeCheckpoint(bytes: Uint8Array, { of, steps, solves, progress }: Session): void {
  checkpoint.value = { bytes, signature: signatureOf(of), steps, solves, progress };
}

/** Unless it is of another set-up, to which the user may come back. */
export function dropCheckpointOf(of: Project): void {
  if (checkpoint.value?.signature === signatureOf(of)) checkpoint.value = undefined;
}
