import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { Part, Ray } from '../../src/viewer/viewer.ts';
import type { Face, FaceOptions, Finding, Inspection } from '../../src/worker/client.ts';
import { sidesOf, type Project } from '../model/project.ts';
import { unitsOf } from '../model/units.ts';
import { faultNote } from '../model/wording.ts';
import { desk, deskCrashes, newestOnly } from './desk.ts';
import { opened, project, statedUnits } from './project.ts';

/** All that is known of one set-up without a solve. */
export interface Examination extends Inspection {
  readonly of: Project;
  readonly part?: Part;
}

/** The part that the desk holds, and what decides it. A crash takes it away. */
let loaded:
  { readonly key: readonly unknown[]; readonly part: Promise<Part | undefined> } | undefined;

/** Undefined if the domain cannot be read. The inspection then says why. */
export async function partOf(of: Project): Promise<Part | undefined> {
  const { problem } = of;
  if (problem.physics === 'ode') return undefined;
  const key = [problem.domain, unitsOf(problem)?.length, deskCrashes.peek()];
  if (!loaded?.key.every((each, i) => each === key[i]))
    loaded = { key, part: desk.call('loadPart', problem.domain, of).catch(() => undefined) };
  const found = await loaded.part;
  return found?.positions.length ? found : undefined;
}

/** The latest examination of `source`, which may be of an earlier value while the next is under way. */
export function examining(
  source: ReadonlySignal<Project | undefined>,
): ReadonlySignal<Examination | undefined> {
  const latest = signal<Examination>();
  const queue = newestOnly();
  effect(() => {
    const of = source.value;
    if (!of) return;
    queue(async () => {
      const part = (await partOf(of)) ?? latest.value?.part;
      latest.value = { ...(await desk.call('inspect', of)), of, part };
    });
  });
  return latest;
}

export const inspection = examining(opened);
export const part = computed(() => inspection.value?.part);

export const dimension = computed(() => part.value?.bounds.min.length ?? 3);
export const partLength = computed(() =>
  part.value ? Math.max(...sidesOf(part.value.bounds)) : 1,
);
export const isChecked = computed(
  () => opened.value !== undefined && inspection.value?.of === opened.value,
);

/** A fault that only a solve shows, such as a limit that even the solid part breaks. */
export const refusal = signal<Finding & { readonly of: Project }>();

export const faults = computed(() => {
  const refused = refusal.value && refusal.value.of === opened.value ? [refusal.value] : [];
  const all = [...(inspection.value?.faults ?? []), ...refused];
  return all.map((fault) => faultNote(fault, statedUnits.value));
});

export async function faceAt(ray: Ray, options: FaceOptions): Promise<Face | undefined> {
  await partOf(project.value);
  return desk.call('faceAt', ray, options);
}
