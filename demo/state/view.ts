import { batch, computed, signal } from '@preact/signals';
import type { Field } from '../../src/index.ts';
import type { Section } from '../../src/worker/client.ts';
import { COLOURINGS, splitName } from '../model/colourings.ts';
import { madeOf } from '../model/figures.ts';
import { cursor, design, isAdapting, session, showsRun } from './session.ts';

/** A key of `COLOURINGS`, or empty for none. */
export const colouring = signal('');
export const chosenCase = signal('');
export const blocky = signal(false);
export const section = signal<Section>();
/** From 0 to 1. */
export const deformation = signal(0);

export function resetView(): void {
  batch(() => {
    colouring.value = chosenCase.value = '';
    section.value = undefined;
    blocky.value = false;
    deformation.value = 0;
  });
}

export const frame = computed(() => session.value?.frames.at(cursor.value ?? -1));
/** The result, unless the replay is elsewhere. */
export const finished = computed(() => (cursor.value === undefined ? design.value : undefined));

/** The exported shape, unless the cells are asked for. A run that was not verified has none. */
export const surface = computed(() => (blocky.value ? undefined : finished.value?.surface));
const fields = computed(() => (surface.value ?? finished.value)?.fields ?? []);

export const loadCases = computed(() => [
  ...new Set(fields.value.flatMap((field) => splitName(field).loadCase ?? [])),
]);
export const loadCase = computed(
  (): string | undefined =>
    loadCases.value.find((name) => name === chosenCase.value) ?? loadCases.value[0],
);

export function fieldOf(quantity: string): Field | undefined {
  return fields.value.find((field) => {
    const name = splitName(field);
    return name.quantity === quantity && (name.loadCase ?? loadCase.value) === loadCase.value;
  });
}

export const colourings = computed(() =>
  Object.keys(COLOURINGS).filter((name) =>
    ['gradient', 'flipped'].includes(name) ? frame.value : fieldOf(name),
  ),
);
export const activeColouring = computed(
  () => colourings.value.find((name) => name === colouring.value && !isAdapting.value) ?? '',
);
export const showsMode = computed(
  () => activeColouring.value !== '' && COLOURINGS[activeColouring.value].isMode,
);
export const canDeform = computed(() => fieldOf('displacement') !== undefined && !showsMode.value);
export const isDeformed = computed(() => deformation.value > 0 && !showsMode.value);

/** The load case whose field or deformation is on the stage, if there are several. */
export const caseInView = computed(() => {
  const field = fieldOf(isDeformed.value ? 'displacement' : activeColouring.value);
  return showsRun.value && field ? splitName(field).loadCase : undefined;
});

/** The figures of the load case that is chosen. */
export const caseFigures = computed(() => {
  const { cases = [] } = finished.value ? madeOf(finished.value.record) : {};
  return cases.find(({ name }) => name === loadCase.value) ?? cases.at(0);
});

/** The highest stress: of the case whose stress is in view, or on a plain shape of all cases. */
export const hotSpot = computed(() => {
  if (!showsRun.value || !finished.value || isDeformed.value) return undefined;
  const { cases = [] } = madeOf(finished.value.record);
  const [worst] = cases.toSorted((a, b) => b.maxVonMises - a.maxVonMises);
  const found = { '': worst, vonMises: caseFigures.value }[activeColouring.value];
  if (!found) return undefined;
  const { maxVonMises: stress, maxVonMisesAt: at, name } = found;
  return { stress, at, loadCase: cases.length > 1 ? name : undefined };
});
