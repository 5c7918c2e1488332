import { computed, signal } from '@preact/signals';
import type { Result, SwitchingResult } from '../../src/index.ts';
import type { Frame, Solve, Step, Update } from '../../src/worker/client.ts';
import { signatureOf, type Project } from '../model/project.ts';
import { labelsOf } from '../model/units.ts';
import { project } from './project.ts';

/** The current or last run. */
export interface Session {
  readonly of: Project;
  readonly state: 'running' | 'paused' | 'stopping' | 'ended';
  readonly steps: readonly Step[];
  /** Absent until the first update, and in runs that an earlier studio stored. */
  readonly solves?: readonly Solve[];
  readonly frames: readonly Frame[];
  /** Those that have come during the run. */
  readonly warnings?: readonly string[];
  readonly progress?: Update['progress'];
  readonly result?: Result | SwitchingResult;
}

export const session = signal<Session>();
/** The last run that gave a result. It comes back if a later one gives none. */
export const lastEnded = signal<Session>();
export const mode = signal<'setup' | 'result'>('setup');
/** The frame that is being replayed. Undefined follows the run, and then shows its result. */
export const cursor = signal<number>();

export const isBusy = computed(
  () => session.value !== undefined && session.value.state !== 'ended',
);
export const isOutdated = computed(
  () => session.value !== undefined && signatureOf(session.value.of) !== signatureOf(project.value),
);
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

export const runWarnings = computed(() => design.value?.warnings ?? session.value?.warnings ?? []);
