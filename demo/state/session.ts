import { computed, signal } from '@preact/signals';
import { signatureOf } from '../model/project.ts';
import type { Session } from '../model/runs.ts';
import { labelsOf } from '../model/units.ts';
import { project, runs } from './project.ts';

/** The run that is under way. */
export const live = signal<Session>();
/** The kept run that was last chosen. It is shown whenever none is under way. */
export const chosen = signal<Session>();
export const session = computed(() => live.value ?? chosen.value);
/** The entry of the shown run in the list of runs. */
export const shownRun = computed(() => runs.value.find(({ id }) => id === session.value?.id));

export const mode = signal<'setup' | 'result' | 'runs'>('setup');
/** The frame that is being replayed. Undefined follows the run, and then shows its result. */
export const cursor = signal<number>();
/** Whether the set-up is being changed on a result, whose figures then no longer hold. */
export const isAdapting = signal(false);

export const isBusy = computed(() => live.value !== undefined);
export const runSetUp = computed(() => session.value?.of);
/** Whether the set-up in the editor differs from that of the shown run. */
export const isOutdated = computed(
  () => runSetUp.value !== undefined && signatureOf(runSetUp.value) !== signatureOf(project.value),
);
/** Whether the stage and the panel show a run. All that they show is then that run's own. */
export const showsRun = computed(
  () => mode.value !== 'setup' && runSetUp.value !== undefined && !isAdapting.value,
);
export const runUnits = computed(() => labelsOf((runSetUp.value ?? project.value).problem));
/** Under a stress limit, relaxed iterations are shown while there is no trial step. Release 0.1 took none. */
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
