import { signal } from '@preact/signals';
import { HewnWorker, type PartAnalysis } from '../../src/worker/client.ts';
import { requireReadable } from '../../src/worker/named-files.ts';
import type { Project } from '../model/project.ts';
import { sentenceOf } from '../model/wording.ts';
import { complain } from './desk.ts';
import { backend } from './device.ts';
import { project } from './project.ts';

export interface Analysis {
  readonly of: Project;
  readonly subject: string;
  /** Absent while it is under way. */
  readonly record?: PartAnalysis;
  readonly cancel: () => void;
}

export const analysis = signal<Analysis>();

/** Analyses the solid in a file under the set-up's loads, or without one the whole design space. */
export async function analyse(file?: File): Promise<void> {
  const [of, worker] = [project.value, new HewnWorker()];
  const begun = { of, subject: file?.name ?? 'the solid part', cancel: () => worker.dispose() };
  try {
    if (file) requireReadable(file.name, file.size);
    analysis.value = begun;
    analysis.value = { ...begun, record: await worker.call('analyse', of, backend.value, file) };
  } catch (error) {
    const { name, message } = error as Error;
    if (name !== 'AbortError') complain(sentenceOf(message, of));
    if (analysis.value === begun) analysis.value = undefined;
  } finally {
    worker.dispose();
  }
}
