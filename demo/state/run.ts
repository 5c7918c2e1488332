import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { HewnError } from '../../src/errors.ts';
import type { Result, SwitchingResult } from '../../src/index.ts';
import {
  HewnWorker,
  type Frame,
  type Run,
  type Solve,
  type SolveSettings,
  type Step,
  type Update,
} from '../../src/worker/client.ts';
import type { Project } from '../model/project.ts';
import { labelsOf } from '../model/units.ts';
import { sentenceOf } from '../model/wording.ts';
import { refusal } from './checks.ts';
import { complain, notice } from './desk.ts';
import { backend } from './device.ts';
import { opened, project } from './project.ts';

/** In bytes. Beyond it every other frame of the replay is dropped. */
const FRAME_BUDGET = 200e6;

/** The current or last run. */
export interface Session {
  readonly of: Project;
  readonly state: 'running' | 'paused' | 'stopping' | 'ended';
  readonly steps: readonly Step[];
  /** Absent until the first update, and in runs that an earlier studio stored. */
  readonly solves?: readonly Solve[];
  readonly frames: readonly Frame[];
  readonly progress?: Update['progress'];
  readonly result?: Result | SwitchingResult;
}

export const session = signal<Session>();
export const mode = signal<'setup' | 'result'>('setup');
/** The frame that is being replayed. Undefined follows the run, and then shows its result. */
export const cursor = signal<number>();

export const isBusy = computed(
  () => session.value !== undefined && session.value.state !== 'ended',
);
export const isOutdated = computed(() => {
  const unnamed = ({ problem }: Project): string => JSON.stringify({ ...problem, name: '' });
  return session.value !== undefined && unnamed(session.value.of) !== unnamed(project.value);
});
/** Those of the figures of the run, whatever the set-up says by now. */
export const runUnits = computed(() => labelsOf((session.value?.of ?? project.value).problem));
/** A search under a stress limit takes no trial steps, and shows its iterations in their place. */
export const shownSolves = computed(() => {
  const { of, steps = [], solves = [] } = session.value ?? {};
  const limits = of?.problem.physics === 'elasticity' ? of.problem.limits : undefined;
  return steps.length === 0 && (limits?.vonMises ?? limits?.safetyFactor) ? solves : undefined;
});
export const design = computed(() => {
  const result = session.value?.result;
  return result && 'design' in result ? result : undefined;
});

let solver = new HewnWorker();
let current: Run | undefined;

function change(changes: Partial<Session>): void {
  if (session.value) session.value = { ...session.value, ...changes };
}

function withinBudget(frames: readonly Frame[]): readonly Frame[] {
  const bytes = frames.reduce((sum, { design }) => sum + 7 * design.length, 0);
  return bytes > FRAME_BUDGET ? frames.filter((_, i) => (frames.length - i) % 2 === 1) : frames;
}

/** Forgets the last run. One that is under way is ended at once, with its worker. */
export function discard(): void {
  if (current) {
    current = undefined;
    solver.dispose();
    solver = new HewnWorker();
  }
  batch(() => {
    session.value = cursor.value = undefined;
    mode.value = 'setup';
  });
}

export function start(initial?: SolveSettings['initial']): void {
  batch(() => {
    discard();
    notice.value = undefined;
    session.value = { of: project.value, state: 'running', steps: [], frames: [] };
    mode.value = 'result';
  });
  const of = project.value;
  const run = solver.solve(of, { backend: backend.value, initial }, (update) => {
    const { steps = [], solves = [], frames = [], progress } = session.value ?? {};
    change({
      steps: [...steps, ...update.steps],
      solves: [...solves, ...update.solves],
      frames: withinBudget([...frames, ...update.frames]),
      progress: update.progress ?? progress,
    });
  });
  current = run;
  run.result.then(
    (result) => {
      current = undefined;
      change({ state: 'ended', result });
    },
    (error: Error) => {
      if (run !== current) return;
      discard();
      if (error instanceof HewnError && error.code === 'input' && error.where) {
        const { where, message } = error;
        refusal.value = { where, cause: message.replace(`${where}: `, ''), of };
        complain(sentenceOf(message, of));
      } else if (error.name !== 'AbortError') complain(error);
    },
  );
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
