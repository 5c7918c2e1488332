import { batch, effect, untracked } from '@preact/signals';
import { HewnError } from '../../src/errors.ts';
import type { Result, SwitchingResult } from '../../src/index.ts';
import {
  HewnWorker,
  type Frame,
  type Run,
  type SolveSettings,
  type Update,
} from '../../src/worker/client.ts';
import { findingOf } from '../../src/worker/finding.ts';
import type { Project } from '../model/project.ts';
import { sentenceOf } from '../model/wording.ts';
import { dropCheckpointOf, takeCheckpoint, type Checkpoint } from './checkpoint.ts';
import { refusal } from './checks.ts';
import { complain, notice } from './desk.ts';
import { backend } from './device.ts';
import { opened, project } from './project.ts';
import { cursor, design, lastEnded, mode, session, type Session } from './session.ts';

/** In bytes. Beyond it every other frame of the replay is dropped. */
const FRAME_BUDGET = 200e6;

let solver = new HewnWorker();
let current: Run | undefined;

function change(changes: Partial<Session>): void {
  if (session.value) session.value = { ...session.value, ...changes };
}

function withinBudget(frames: readonly Frame[]): readonly Frame[] {
  const bytes = frames.reduce((sum, { design }) => sum + 7 * design.length, 0);
  return bytes > FRAME_BUDGET ? frames.filter((_, i) => (frames.length - i) % 2 === 1) : frames;
}

/** `earlierSteps` were taken before the checkpoint that the run went on from. */
function take(update: Update, earlierSteps: number): void {
  if (!session.value) return;
  const { steps, solves = [], frames, warnings = [], progress } = session.value;
  const fresh = update.frames.map((frame) => ({ ...frame, steps: earlierSteps + frame.steps }));
  change({
    steps: [...steps, ...update.steps],
    solves: [...solves, ...update.solves],
    frames: withinBudget([...frames, ...fresh]),
    warnings: [...warnings, ...update.warnings],
    progress: update.progress ?? progress,
  });
  if (update.checkpoint) takeCheckpoint(update.checkpoint, session.value);
}

/** Ends a run that is under way at once, with its worker, and shows `next` in its place. */
function replaceWith(next: Session | undefined, view: typeof mode.value): void {
  if (current) {
    current = undefined;
    solver.dispose();
    solver = new HewnWorker();
  }
  batch(() => {
    session.value = next;
    cursor.value = undefined;
    mode.value = view;
  });
}

/** Forgets the last run. */
export function discard(): void {
  lastEnded.value = undefined;
  replaceWith(undefined, 'setup');
}

function finish(result: Result | SwitchingResult, of: Project): void {
  current = undefined;
  change({ state: 'ended', result });
  lastEnded.value = session.value;
  if (result.record.status !== 'interrupted') dropCheckpointOf(of);
}

function fail(error: Error, of: Project): void {
  const where = error instanceof HewnError && error.code === 'input' ? error.where : undefined;
  const isAtField = where !== undefined && where !== 'resume';
  replaceWith(lastEnded.value, lastEnded.value && !isAtField ? 'result' : 'setup');
  if (where === 'resume') dropCheckpointOf(of);
  if (isAtField) refusal.value = { ...findingOf(error.message, where), of };
  if (error.name !== 'AbortError') complain(where ? sentenceOf(error.message, of) : error);
}

function launch(settings: SolveSettings, earlier?: Checkpoint): void {
  const of = project.value;
  const { steps = [], solves, progress } = earlier ?? {};
  notice.value = undefined;
  replaceWith({ of, state: 'running', steps, solves, progress, frames: [] }, 'result');
  const run = solver.solve(
    of,
    { ...settings, backend: backend.value, sendCheckpoints: true },
    (update) => take(update, steps.length),
  );
  current = run;
  run.result.then(
    (result) => finish(result, of),
    (error: Error) => run === current && fail(error, of),
  );
}

export function start(initial?: SolveSettings['initial']): void {
  launch({ initial });
}

export function goOn(from: Checkpoint): void {
  launch({ resume: from.bytes }, from);
}

/** Runs again from the design that is there now. */
export function adapt(): void {
  const from = design.value
    ? { grid: design.value.record.grid, design: design.value.design }
    : session.value?.frames.at(-1);
  start(from && { grid: from.grid, design: from.design });
}

export function togglePause(): void {
  const resumes = session.value?.state === 'paused';
  if (resumes) current?.resume();
  else current?.pause();
  change({ state: resumes ? 'running' : 'paused' });
}

export function stop(): void {
  current?.stop();
  change({ state: 'stopping' });
}

// A run cannot be shown on another part or under another physics, to which undo can also lead.
effect(() => {
  const { problem } = opened.value ?? {};
  const last = session.peek()?.of.problem;
  if (!last || !problem) return;
  const domainOf = (each: Project['problem']): string =>
    JSON.stringify('domain' in each && each.domain);
  if (last.physics !== problem.physics || domainOf(last) !== domainOf(problem)) untracked(discard);
});
