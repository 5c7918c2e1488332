import { batch } from '@preact/signals';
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
import { pruned, type Project } from '../model/project.ts';
import { newId, type Checkpoint, type Session } from '../model/runs.ts';
import { sentenceOf } from '../model/wording.ts';
import { dropCheckpointOf, takeCheckpoint } from './checkpoint.ts';
import { refusal } from './checks.ts';
import { complain, notice } from './desk.ts';
import { backend } from './device.ts';
import { keepRun } from './library.ts';
import { project, projectId } from './project.ts';
import { chosen, cursor, design, isAdapting, live, mode, session } from './session.ts';

/** In bytes. Beyond it every other frame of the replay is dropped. */
const FRAME_BUDGET = 200e6;

let solver = new HewnWorker();
let current: Run | undefined;

function change(changes: Partial<Session>): void {
  if (live.value) live.value = { ...live.value, ...changes };
}

function withinBudget(frames: readonly Frame[]): readonly Frame[] {
  const bytes = frames.reduce((sum, { design }) => sum + 7 * design.length, 0);
  return bytes > FRAME_BUDGET ? frames.filter((_, i) => (frames.length - i) % 2 === 1) : frames;
}

/** A run that goes on first repeats the report at which its checkpoint was taken. */
function joined<T>(earlier: readonly T[] = [], later: readonly T[], mayRepeat: boolean): T[] {
  const repeats = mayRepeat && JSON.stringify(later[0]) === JSON.stringify(earlier.at(-1));
  return [...earlier, ...later.slice(Number(repeats))];
}

function take(update: Update): void {
  if (!live.value) return;
  const { frames, warnings = [], progress } = live.value;
  const isFirst = frames.length === 0;
  const steps = joined(live.value.steps, update.steps, isFirst);
  const before = steps.length - update.steps.length;
  const fresh = update.frames.map((frame) => ({ ...frame, steps: before + frame.steps }));
  change({
    steps,
    solves: joined(live.value.solves, update.solves, isFirst),
    frames: withinBudget([...frames, ...fresh]),
    warnings: [...warnings, ...update.warnings],
    progress: update.progress ?? progress,
  });
  if (update.checkpoint) takeCheckpoint(update.checkpoint, live.value);
}

/** Ends a run that is under way at once, with its worker. Its last checkpoint stays. */
export function abandon(): void {
  if (current) {
    solver.dispose();
    solver = new HewnWorker();
  }
  current = live.value = cursor.value = undefined;
}

function finish(result: Result | SwitchingResult): void {
  const ended = { ...(live.value as Session), state: 'ended', result } as const;
  batch(() => {
    keepRun(ended, projectId.value);
    chosen.value = ended;
    current = live.value = undefined;
  });
  if (result.record.status !== 'interrupted') dropCheckpointOf(ended.of);
}

/**
 * Runs a set-up, and keeps its result beside the project's others. It rejects if the run fails,
 * and gives false if the user has stopped or left it.
 */
export async function solve(
  { problem, files, drawnIn }: Project,
  settings: SolveSettings,
  begun: Partial<Session> = {},
): Promise<boolean> {
  const of = pruned({ problem, files, drawnIn });
  batch(() => {
    abandon();
    isAdapting.value = false;
    live.value = { id: newId(), of, state: 'running', steps: [], frames: [], ...begun };
  });
  const run = (current = solver.solve(of, { ...settings, backend: backend.value }, take));
  const outcome = await run.result.catch((error: Error) => error);
  if (run !== current) return false;
  if (!(outcome instanceof Error)) {
    const wasStopped = live.value?.state === 'stopping';
    finish(outcome);
    return !wasStopped;
  }
  batch(abandon);
  if (outcome.name === 'AbortError') return false;
  throw outcome;
}

function explain(error: Error, of: Project): void {
  const where = error instanceof HewnError && error.code === 'input' ? error.where : undefined;
  if (where === 'resume') dropCheckpointOf(of);
  // A bad start is no fault of the set-up.
  else if (where !== undefined && !where.startsWith('initial')) {
    refusal.value = { ...findingOf(error.message, where), of };
    if (of === project.value) mode.value = 'setup';
  }
  complain(where ? sentenceOf(error.message, of) : error);
}

function launch(settings: SolveSettings, begun?: Partial<Session>, of = project.value): void {
  notice.value = undefined;
  mode.value = 'result';
  void solve(of, settings, begun)
    .catch((error: Error) => explain(error, of))
    .finally(() => session.value ?? (mode.value = 'setup'));
}

export function start(initial?: SolveSettings['initial']): void {
  launch({ sendCheckpoints: true, initial });
}

export function goOn({ bytes, steps, solves, progress }: Checkpoint): void {
  launch({ sendCheckpoints: true, resume: bytes }, { steps, solves, progress });
}

export function shownDesign(): SolveSettings['initial'] {
  const from = design.value
    ? { grid: design.value.record.grid, design: design.value.design }
    : session.value?.frames.at(-1);
  return from && { grid: from.grid, design: from.design };
}

/** Runs again from the design that is there now. It must be quick, and so is not verified. */
export function adapt(): void {
  launch({ sendCheckpoints: true, initial: shownDesign(), verify: false }, { isAdaptation: true });
}

/** Runs the shown run's own set-up again from its design, to the end. */
export function verifyAnew(): void {
  launch({ initial: shownDesign() }, {}, session.value?.of);
}

export function togglePause(): void {
  const resumes = live.value?.state === 'paused';
  if (resumes) current?.resume();
  else current?.pause();
  change({ state: resumes ? 'running' : 'paused' });
}

export function stop(): void {
  current?.stop();
  change({ state: 'stopping' });
}
