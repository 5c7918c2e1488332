import { batch, computed, signal } from '@preact/signals';
import { itemsOf, type Item } from '../model/items.ts';
import { valueAt, withValue } from '../model/paths.ts';
import { boxProject, pruned, type Project } from '../model/project.ts';
import { labelsOf, unitsOf } from '../model/units.ts';
import { keepProject, projects, runsOf } from './library.ts';

const UNDO_DEPTH = 200;

/** The project that this tab has open. */
export const projectId = signal('');
/** Its set-up, which is undefined until the first project is open. */
export const opened = computed(
  () => projects.value.find(({ id }) => id === projectId.value)?.setUp,
);
export const runs = computed(() => runsOf(projectId.value));
const blank = boxProject(3);

export const project = computed(() => opened.value ?? blank);
export const problem = computed(() => project.value.problem);
export const items = computed(() => itemsOf(problem.value));
export const statedUnits = computed(() => unitsOf(problem.value));
export const units = computed(() => labelsOf(problem.value));
export const past = signal<readonly Project[]>([]);
export const future = signal<readonly Project[]>([]);

let gesture: unknown;

/** Changes that share a `during`, such as those of one drag, are undone together. */
export function commit(next: Project, during?: unknown): void {
  const before = opened.value;
  if (!before) return;
  const continues = during !== undefined && during === gesture;
  gesture = during;
  batch(() => {
    if (!continues) past.value = [...past.value.slice(-UNDO_DEPTH), before];
    future.value = [];
    keepProject(projectId.value, pruned(next));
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
    keepProject(projectId.value, target);
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
