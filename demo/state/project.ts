import { batch, computed, signal } from '@preact/signals';
import { itemsOf, type Item } from '../model/items.ts';
import { valueAt, withValue } from '../model/paths.ts';
import { newProject, pruned, type Project } from '../model/project.ts';
import { labelsOf } from '../model/units.ts';

const UNDO_DEPTH = 200;

export function boxProject(dimension: number): Project {
  const max = dimension === 2 ? [160, 80] : [120, 60, 60];
  return newProject('Untitled', { box: { min: max.map(() => 0), max } });
}

/** Undefined until the first project is open. */
export const opened = signal<Project>();
const blank = boxProject(3);

export const project = computed(() => opened.value ?? blank);
export const problem = computed(() => project.value.problem);
export const items = computed(() => itemsOf(problem.value));
export const units = computed(() => labelsOf(problem.value));
export const past = signal<readonly Project[]>([]);
export const future = signal<readonly Project[]>([]);

let gesture: unknown;

/** Changes that share a `during`, such as those of one drag, are undone together. */
export function commit(next: Project, during?: unknown): void {
  const continues = during !== undefined && during === gesture;
  gesture = during;
  batch(() => {
    if (opened.value && !continues) past.value = [...past.value.slice(-UNDO_DEPTH), opened.value];
    future.value = [];
    opened.value = pruned(next);
  });
}

export function revise(next: Project['problem'], during?: unknown): void {
  commit({ ...project.value, problem: next }, during);
}

/** Work that has waited must ask again, since its item may have changed or gone. */
export function itemAt(path?: string): Item | undefined {
  return items.value.find((item) => item.path === path);
}

export function read<T>(path: string): T {
  return valueAt(problem.value, path) as T;
}

export function write(path: string, value: unknown, during?: unknown): void {
  if (JSON.stringify(value) === JSON.stringify(read(path))) return;
  revise(withValue(problem.value, path, value), during);
}

function travel(from: typeof past, to: typeof past): void {
  const target = from.value.at(-1);
  if (!target) return;
  gesture = undefined;
  batch(() => {
    to.value = [...to.value, project.value];
    from.value = from.value.slice(0, -1);
    opened.value = target;
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
