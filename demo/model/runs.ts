import type { Result, RunRecord, SwitchingResult } from '../../src/index.ts';
import type { Frame, Solve, Step, Update } from '../../src/worker/client.ts';
import type { Project } from './project.ts';

/** One run, under way or ended. All that is shown of it is shown with `of`, its own set-up. */
export interface Session {
  readonly id: string;
  readonly of: Project;
  readonly state: 'running' | 'paused' | 'stopping' | 'ended';
  /** Whether it follows a drag on the design before it, and so is not verified. */
  readonly isAdaptation?: boolean;
  readonly steps: readonly Step[];
  /** Absent until the first update, and in runs that an earlier studio stored. */
  readonly solves?: readonly Solve[];
  readonly frames: readonly Frame[];
  /** Those that have come during the run. */
  readonly warnings?: readonly string[];
  readonly progress?: Update['progress'];
  readonly result?: Result | SwitchingResult;
}

/** What the list of runs knows of one that gave a result. The result itself is read on demand. */
export interface KeptRun extends Pick<Session, 'id' | 'of'> {
  readonly projectId: string;
  /** Counts the runs of its project, from 1. */
  readonly number: number;
  readonly record: RunRecord | SwitchingResult['record'];
}

/** What it takes to go on with a run, and with its plots. */
export interface Checkpoint extends Pick<Session, 'steps' | 'solves' | 'progress'> {
  readonly bytes: Uint8Array;
  /** That of the set-up which was run. */
  readonly signature: string;
}

export interface KeptProject {
  readonly id: string;
  /** In milliseconds since 1970. */
  readonly edited: number;
  readonly setUp: Project;
}

/** Unique among tabs, and in the order of time. Plain http has no `crypto.randomUUID`. */
export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 10);
}

/** The stored entries of a run that has a result. Of its replay only the last frame is kept. */
export function entriesOf(
  session: Session,
  projectId: string,
  number: number,
): Record<string, unknown> {
  const { id, of, frames, result } = session;
  const record = { ...result?.record, history: [] };
  return {
    [`result/${id}`]: { ...session, of: undefined, frames: frames.slice(-1) },
    [`run/${id}`]: { id, of, projectId, number, record },
  };
}
