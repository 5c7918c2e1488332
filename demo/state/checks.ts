import { computed, effect, signal } from '@preact/signals';
import type { Part, Ray } from '../../src/viewer/viewer.ts';
import type {
  CaughtCells,
  Face,
  FaceOptions,
  Finding,
  Inspection,
} from '../../src/worker/client.ts';
import type { Item } from '../model/items.ts';
import { sidesOf, type Project } from '../model/project.ts';
import { unitsOf } from '../model/units.ts';
import { faultNote } from '../model/wording.ts';
import { desk, deskCrashes, newestOnly } from './desk.ts';
import { opened, project } from './project.ts';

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

/** What decides the part that the desk holds. A crash takes it away. */
let loaded: readonly unknown[] = [];

async function loadPart(of: Project): Promise<void> {
  const { problem } = of;
  if (problem.physics === 'ode') return;
  const wanted = [problem.domain, unitsOf(problem)?.length, deskCrashes.peek()];
  if (wanted.every((each, i) => each === loaded[i])) return;
  loaded = wanted;
  // The inspection reports why a domain cannot be read, and the last good one stays in view.
  const found = await desk.call('loadPart', problem.domain, of).catch(() => undefined);
  if (found?.positions.length) part.value = found;
}

export async function faceAt(ray: Ray, options: FaceOptions): Promise<Face | undefined> {
  await loadPart(project.value);
  return desk.call('faceAt', ray, options);
}

async function examine(of: Project): Promise<void> {
  await loadPart(of);
  inspection.value = { ...(await desk.call('inspect', of)), of };
}

const queue = newestOnly();
effect(() => {
  const of = opened.value;
  if (of) queue(() => examine(of));
});
