import { computed, effect, signal } from '@preact/signals';
import type { Region } from '../../src/index.ts';
import type { Part } from '../../src/viewer/viewer.ts';
import type { CaughtCells, Finding, Inspection } from '../../src/worker/client.ts';
import type { Item } from '../model/items.ts';
import { sidesOf, type Project } from '../model/project.ts';
import { faultNote, warningNote } from '../model/wording.ts';
import { desk, newestOnly } from './desk.ts';
import { opened } from './project.ts';

/** The latest inspection, which may be of an earlier project while the next is under way. */
export const inspection = signal<Inspection & { readonly of: Project }>();
export const part = signal<Part>();

export const dimension = computed(() => part.value?.bounds.min.length ?? 3);
export const partLength = computed(() =>
  part.value ? Math.max(...sidesOf(part.value.bounds)) : 1,
);
export const isChecked = computed(
  () => opened.value !== undefined && inspection.value?.of === opened.value,
);

export function caughtBy({ regionPath }: Item): CaughtCells | undefined {
  return inspection.value?.regions.find(({ path }) => path === regionPath);
}

/** A fault that only a solve shows, such as a limit that even the solid part breaks. */
export const refusal = signal<Finding & { readonly of: Project }>();

export const faults = computed(() => {
  const refused = refusal.value && refusal.value.of === opened.value ? [refusal.value] : [];
  return [...(inspection.value?.faults ?? []), ...refused].map(faultNote);
});
export const notes = computed(() => [
  ...faults.value,
  ...(inspection.value?.warnings ?? []).map(warningNote),
]);

let loadedDomain: Region | undefined;

async function examine(project: Project): Promise<void> {
  const { problem, files } = project;
  if (problem.physics !== 'ode' && problem.domain !== loadedDomain) {
    loadedDomain = problem.domain;
    // The inspection reports why a domain cannot be read, and the last good one stays in view.
    const loaded = await desk.call('loadPart', problem.domain, files).catch(() => undefined);
    if (loaded?.positions.length) part.value = loaded;
  }
  inspection.value = { ...(await desk.call('inspect', project)), of: project };
}

const queue = newestOnly();
effect(() => {
  const project = opened.value;
  if (project) queue(() => examine(project));
});
