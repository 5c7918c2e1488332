import { batch, effect, signal, untracked } from '@preact/signals';
import { withValue } from '../model/paths.ts';
import { boxProject, type Project } from '../model/project.ts';
import { newId, type KeptRun } from '../model/runs.ts';
import { readCheckpoint } from './checkpoint.ts';
import { complain, notice } from './desk.ts';
import { keepProject, projects, readRun } from './library.ts';
import { commit, future, opened, past, problem, projectId, runs } from './project.ts';
import { abandon } from './run.ts';
import { select } from './selection.ts';
import { chosen, cursor, isAdapting, isBusy, mode, runSetUp } from './session.ts';
import { resetView } from './view.ts';

/** The run that is being read from storage, to be shown. */
export const awaitedRun = signal<KeptRun>();
/** The run that stands beside the shown one. */
export const compared = signal<KeptRun>();

export async function showRun(run: KeptRun): Promise<void> {
  if (run.id === chosen.value?.id) return void (awaitedRun.value = undefined);
  awaitedRun.value = run;
  const found = await readRun(run).catch(complain);
  if (awaitedRun.value !== run) return;
  batch(() => {
    awaitedRun.value = undefined;
    if (!found || isBusy.value) return;
    if (compared.value?.id === run.id) compared.value = undefined;
    chosen.value = found;
    cursor.value = undefined;
  });
}

/** Puts the set-up of the shown run into the editor. The project keeps its name. */
export function restoreSetUp(): void {
  const of = runSetUp.value;
  if (of) commit({ ...of, problem: withValue(of.problem, 'name', problem.value.name) });
}

function enter(id: string): void {
  batch(() => {
    abandon();
    select();
    resetView();
    past.value = future.value = [];
    notice.value = chosen.value = compared.value = awaitedRun.value = undefined;
    isAdapting.value = false;
    mode.value = 'setup';
    projectId.value = id;
  });
  readCheckpoint().catch(complain);
}

/** Opens a kept project on one of its runs, by default the last. */
export async function openKept(id: string, runId?: string): Promise<void> {
  enter(id);
  const run = runs.value.find((each) => each.id === runId) ?? runs.value.at(-1);
  if (!run) return;
  await showRun(run);
  if (chosen.value?.id === run.id) mode.value = 'result';
}

export function openNew(setUp: Project, id = newId()): void {
  batch(() => {
    keepProject(id, setUp);
    enter(id);
  });
}

// What is in view may be deleted, in this tab or in another.
effect(() => {
  const [isGone, kept] = [projectId.value !== '' && !opened.value, runs.value];
  untracked(() => {
    const isKept = (id?: string): boolean => id === undefined || kept.some((run) => run.id === id);
    if (isGone)
      return projects.value[0] ? void openKept(projects.value[0].id) : openNew(boxProject(3));
    if (!isKept(compared.value?.id)) compared.value = undefined;
    if (isKept(chosen.value?.id)) return;
    chosen.value = undefined;
    if (kept.length > 0) void showRun(kept[kept.length - 1]);
    else if (mode.value === 'result') mode.value = 'setup';
  });
});
