import { batch, computed, signal } from '@preact/signals';
import type { GizmoMode } from '../../src/viewer/viewer.ts';
import { lacksRegion, type Item } from '../model/items.ts';
import { actsOnBody } from '../model/loads.ts';
import { itemAt } from './project.ts';
import { mode } from './session.ts';

export const selection = signal<{ readonly path: string; readonly member?: number }>();
/** What a press on the part does. */
export const tool = signal<'orbit' | 'pick' | 'paint'>('orbit');
export const gizmoMode = signal<GizmoMode>('translate');

export const selectedItem = computed(() => itemAt(selection.value?.path));
export const isPicking = computed(
  () => tool.value === 'pick' && selectedItem.value !== undefined && mode.value === 'setup',
);

export function canPick({ role, kind }: Item): boolean {
  return role !== 'domain' && role !== 'clear' && !actsOnBody(kind);
}

export function select(path?: string, member?: number): void {
  batch(() => {
    selection.value = path === undefined ? undefined : { path, member };
    const item = selectedItem.value;
    tool.value = item && canPick(item) && lacksRegion(item) ? 'pick' : 'orbit';
    if (item) mode.value = 'setup';
  });
}
