import { signal } from '@preact/signals';
import { HewnWorker } from '../../src/worker/client.ts';

/** Checks, picks, draws and exports, so that none of these waits for a run. */
export const desk = new HewnWorker((error) => {
  complain(error);
  deskCrashes.value++;
});
export const deskCrashes = signal(0);

/** What went wrong with the last thing that the user asked for, or is in doubt about it. */
export const notice = signal<{ readonly kind: 'fault' | 'warning'; readonly text: string }>();

export function complain(error: unknown): void {
  notice.value = { kind: 'fault', text: error instanceof Error ? error.message : String(error) };
}

export function caution(warnings: readonly string[]): void {
  if (warnings.length > 0) notice.value = { kind: 'warning', text: warnings.join('. ') };
}

/** Whether a file is being read or written. */
export const isFiling = signal(false);

export async function filing(task: () => Promise<void>): Promise<void> {
  isFiling.value = true;
  await task().finally(() => (isFiling.value = false));
}

/** Runs one task at a time. Of those that arrive meanwhile, only the last is kept. */
export function newestOnly(): (task: () => Promise<void>) => void {
  let waiting: (() => Promise<void>) | undefined;
  let isBusy = false;
  const drain = async (): Promise<void> => {
    isBusy = true;
    while (waiting) {
      const task = waiting;
      waiting = undefined;
      await task().catch(complain);
    }
    isBusy = false;
  };
  return (task) => {
    waiting = task;
    if (!isBusy) queueMicrotask(() => void (isBusy || drain()));
  };
}
