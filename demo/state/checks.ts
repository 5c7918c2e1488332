import { computed, effect, signal } from '@preact/signals';
import type { Region } from '../../src/index.ts';
import type { Part } from '../../src/viewer/viewer.ts';
import type { Finding, Inspection } from '../../src/worker/client.ts';
import { capitalized, formatPercent } from '../model/format.ts';
import { LISTS } from '../model/items.ts';
import type { Project } from '../model/project.ts';
import { desk, newestOnly } from './desk.ts';
import { opened } from './project.ts';

/** A finding in the studio's words. A `todo` is a fault that only means "not yet done". */
export interface Note extends Finding {
  readonly kind: 'fault' | 'todo' | 'warning';
}

/** The latest inspection, which may be of an earlier project while the next is under way. */
export const inspection = signal<Inspection & { readonly of: Project }>();
export const part = signal<Part>();

export const dimension = computed(() => part.value?.bounds.min.length ?? 3);
export const isChecked = computed(
  () => opened.value !== undefined && inspection.value?.of === opened.value,
);

function noteOf({ where, cause }: Finding): Note {
  const list = Object.entries(LISTS).find(([key]) => key === where)?.[1];
  if (list && cause === 'must not be empty')
    return { where, kind: 'todo', cause: `Add a ${list.noun.toLowerCase()}.` };
  if (cause.endsWith('it is an empty array'))
    return { where, kind: 'todo', cause: 'Click the part, or add a shape.' };
  const least =
    where === 'volumeFraction' && /cells solid; it must be at least (\S+)$/.exec(cause)?.[1];
  if (least)
    return {
      where,
      kind: 'fault',
      cause: `Must be at least ${formatPercent(Number(least))}, which the regions keep solid.`,
    };
  return { where, kind: 'fault', cause: capitalized(cause) };
}

export const faults = computed(() => inspection.value?.faults.map(noteOf) ?? []);
export const notes = computed((): Note[] => [
  ...faults.value,
  ...(inspection.value?.warnings ?? []).map((warning): Note => ({
    ...warning,
    cause: capitalized(warning.cause),
    kind: 'warning',
  })),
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
