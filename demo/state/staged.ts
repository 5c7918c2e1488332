import { computed } from '@preact/signals';
import { itemsOf } from '../model/items.ts';
import { examining, inspection, isChecked } from './checks.ts';
import { project } from './project.ts';
import { isOutdated, runSetUp, showsRun } from './session.ts';

// The stage shows a run with that run's own part, loads and units, whatever the editor has by now.

const other = computed(() => (showsRun.value && isOutdated.value ? runSetUp.value : undefined));
const ofOther = examining(other);

export const stagedProblem = computed(() => (other.value ?? project.value).problem);
export const stagedItems = computed(() => itemsOf(stagedProblem.value));
export const stagedInspection = computed(() => {
  if (!other.value) return inspection.value;
  return ofOther.value?.of === other.value ? ofOther.value : undefined;
});
export const stagedPart = computed(() => stagedInspection.value?.part);
export const stagedDimension = computed(() => stagedPart.value?.bounds.min.length ?? 3);
export const isStaged = computed(() => isChecked.value && stagedInspection.value !== undefined);
