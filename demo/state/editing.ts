import { batch, computed, effect, signal } from '@preact/signals';
import type { GizmoMode } from '../../src/viewer/viewer.ts';
import type { Face } from '../../src/worker/client.ts';
import { isFlatBox, type Item, type LISTS } from '../model/items.ts';
import { withValue } from '../model/paths.ts';
import { reflection, transformed } from '../model/placement.ts';
import { membersOf, sidesOf, type Member } from '../model/project.ts';
import { dimension, faults, inspection, isChecked, part } from './checks.ts';
import { desk } from './desk.ts';
import { commit, items, problem, project, read, write } from './project.ts';
import { adapt, mode } from './run.ts';

/** A picked face reaches this far into the part, so that it still holds cells on a coarser grid. */
const FACE_DEPTH = { cells: 1.25, share: 1 / 64 };

export const selection = signal<{ readonly path: string; readonly member?: number }>();
/** What a press on the part does. */
export const tool = signal<'orbit' | 'pick' | 'paint'>('orbit');
export const gizmoMode = signal<GizmoMode>('translate');

export const selectedItem = computed(() =>
  items.value.find(({ path }) => path === selection.value?.path),
);
export const isPicking = computed(
  () => tool.value === 'pick' && selectedItem.value !== undefined && mode.value === 'setup',
);

export function canPick({ role }: Item): boolean {
  return role !== 'domain' && role !== 'clear';
}

export function select(path?: string, member?: number): void {
  batch(() => {
    selection.value = path === undefined ? undefined : { path, member };
    const item = selectedItem.value;
    tool.value = item && canPick(item) && item.members.length === 0 ? 'pick' : 'orbit';
    if (item) mode.value = 'setup';
  });
}

export function addItem(list: keyof typeof LISTS): void {
  const fresh = {
    supports: { fix: ['x', 'y', 'z'].slice(0, dimension.value) },
    loads: { force: [0, 0, -1000].slice(-dimension.value) },
    sources: { power: 10 },
    sinks: {},
  }[list];
  const path = `${list}[${read<unknown[]>(list).length}]`;
  write(path, { region: [], ...fresh });
  select(path);
}

export function setMembers(
  item: Item,
  members: readonly Member[],
  added: Iterable<[string, Blob]> = [],
  during?: unknown,
): void {
  const isOptional = item.role === 'keep' || item.role === 'clear';
  const region =
    members.length === 1 ? members[0] : members.length === 0 && isOptional ? undefined : members;
  const files = new Map([...project.value.files, ...added]);
  commit(
    { ...project.value, files, problem: withValue(problem.value, item.regionPath, region) },
    during,
  );
}

function faceDepth(): number {
  const longest = part.value ? Math.max(...sidesOf(part.value.bounds)) : 1;
  const cellSize = inspection.value?.grid?.cellSize ?? 0;
  return Number(Math.max(FACE_DEPTH.cells * cellSize, FACE_DEPTH.share * longest).toPrecision(3));
}

export function faceOptions({ role, members }: Item): { depth: number; allowFlat: boolean } {
  return {
    depth: faceDepth(),
    allowFlat: role === 'support' || (role !== 'keep' && members.every(isFlatBox)),
  };
}

/** One force cannot be shared between faces and volumes, so in such a mixture the faces swell. */
function alike({ role }: Item, members: Member[]): Member[] {
  const flatAxes = (member: Member): number =>
    'box' in member ? sidesOf(member.box).filter((side) => side === 0).length : 0;
  if ((role !== 'load' && role !== 'output') || new Set(members.map(flatAxes)).size < 2)
    return members;
  return members.map((member) => {
    if (!isFlatBox(member)) return member;
    const reach = sidesOf(member.box).map((side) => (side === 0 ? faceDepth() : 0));
    return {
      box: {
        min: member.box.min.map((x, i) => x - reach[i]),
        max: member.box.max.map((x, i) => x + reach[i]),
      },
    };
  });
}

const isSame = (a: Member, b: Member): boolean => JSON.stringify(a) === JSON.stringify(b);

export function addMembers(item: Item, members: Member[], files?: Iterable<[string, Blob]>): void {
  const fresh = members.filter((member) => !item.members.some((other) => isSame(member, other)));
  if (fresh.length > 0) setMembers(item, alike(item, [...item.members, ...fresh]), files);
}

/** Equal text gets an equal name, so that a second click finds the first one's face. */
function nameFor(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  return `faces/${hash.toString(16)}.obj`;
}

/** Adds a face, or takes it away if it is there already. */
export function toggleFace(item: Item, { region }: Face): void {
  const files: [string, Blob][] =
    'obj' in region ? [[nameFor(region.obj), new Blob([region.obj])]] : [];
  const members = 'obj' in region ? [{ mesh: files[0][0] }] : membersOf(region.regions);
  const others = item.members.filter((member) => !members.some((picked) => isSame(picked, member)));
  if (item.members.length - others.length === members.length) setMembers(item, others);
  else addMembers(item, members, files);
}

/** A name that no file of the project has. */
export function freeName(name: string): string {
  let free = name;
  for (let n = 2; project.value.files.has(free); n++) free = name.replace(/(\.\w+)?$/, `-${n}$1`);
  return free;
}

export async function addMirrorImage(item: Item, member: Member, axis: number): Promise<void> {
  if (!part.value) return;
  const matrix = reflection(part.value.bounds, axis);
  if (!('mesh' in member)) return addMembers(item, [transformed(member, matrix)]);
  const file = project.value.files.get(member.mesh);
  if (!file) return;
  const mesh = freeName(member.mesh.replace(/(\.\w+)?$/, '-mirrored.obj'));
  addMembers(item, [{ mesh }], [[mesh, await desk.call('mirrorMesh', file, member.mesh, matrix)]]);
}

const wantsAdaptation = signal(false);

/** After an edit made on the result itself, the design adapts as soon as the edit is checked. */
export function adaptWhenChecked(): void {
  wantsAdaptation.value = mode.value === 'result';
}

effect(() => {
  if (!wantsAdaptation.value || !isChecked.value) return;
  wantsAdaptation.value = false;
  if (faults.value.length > 0) mode.value = 'setup';
  else queueMicrotask(adapt);
});
