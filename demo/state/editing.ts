import { batch, computed, effect, signal } from '@preact/signals';
import type { GizmoMode } from '../../src/viewer/viewer.ts';
import type { Face, FaceOptions } from '../../src/worker/client.ts';
import type { Item, LISTS } from '../model/items.ts';
import { actsOnBody, withLoads, type Load } from '../model/loads.ts';
import { withValue } from '../model/paths.ts';
import { reflection, transformed } from '../model/placement.ts';
import { sidesOf } from '../model/project.ts';
import { bodyOf, isFlatBox, membersOf, withBody, type Member } from '../model/regions.ts';
import { dimension, faults, inspection, isChecked, part } from './checks.ts';
import { desk } from './desk.ts';
import { commit, items, problem, project, read, revise, write } from './project.ts';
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

export function canPick({ role, kind }: Item): boolean {
  return role !== 'domain' && role !== 'clear' && !actsOnBody(kind);
}

export function select(path?: string, member?: number): void {
  batch(() => {
    selection.value = path === undefined ? undefined : { path, member };
    const item = selectedItem.value;
    tool.value = item && canPick(item) && item.members.length === 0 ? 'pick' : 'orbit';
    if (item) mode.value = 'setup';
  });
}

function partLength(): number {
  return part.value ? Math.max(...sidesOf(part.value.bounds)) : 1;
}

export function addItem(list: keyof typeof LISTS): void {
  const fresh = {
    supports: { fix: ['x', 'y', 'z'].slice(0, dimension.value) },
    loads: { force: [0, 0, -1000].slice(-dimension.value) },
    sources: { power: 10 },
    sinks: {},
    'limits.displacement': { max: Number((partLength() / 500).toPrecision(1)) },
  }[list];
  const entries = read<unknown[] | undefined>(list) ?? [];
  write(list, [...entries, { region: [], ...fresh }]);
  select(`${list}[${entries.length}]`);
}

/** Without a load, it removes the one at `path`. */
export function replaceLoad(path: string, load?: Load): void {
  const before = problem.value;
  if (before.physics === 'elasticity')
    revise(withLoads(before, withValue(before, path, load).loads));
}

export function removeItem({ path, kind }: Item): void {
  select();
  if (kind) replaceLoad(path);
  else write(path, undefined);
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
  const cellSize = inspection.value?.grid?.cellSize ?? 0;
  return Number(
    Math.max(FACE_DEPTH.cells * cellSize, FACE_DEPTH.share * partLength()).toPrecision(3),
  );
}

const isOnFaces = (member: Member): boolean => isFlatBox(member) || 'surface' in member;

export function faceOptions({ role, kind, members }: Item): FaceOptions {
  if (kind === 'pressure') return { depth: faceDepth(), allowFlat: true, outside: true };
  return {
    depth: faceDepth(),
    allowFlat: role === 'support' || (role !== 'keep' && members.every(isOnFaces)),
  };
}

/** One force cannot be shared between faces and volumes, so in such a mixture the faces swell. */
function alike({ role, kind }: Item, members: Member[]): Member[] {
  const flatAxes = (member: Member): number =>
    'box' in member
      ? sidesOf(member.box).filter((side) => side === 0).length
      : Number('surface' in member);
  const shares =
    ['load', 'output', 'limit'].includes(role) && kind !== 'pressure' && kind !== 'bearing';
  if (!shares || new Set(members.map(flatAxes)).size < 2) return members;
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
  const bodies = 'obj' in region ? [{ mesh: files[0][0] }] : membersOf(region.regions);
  const members = bodies.map((body) =>
    item.kind === 'pressure' && !isFlatBox(body) ? { surface: bodyOf(body) } : body,
  );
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
  const body = bodyOf(member);
  if (!('mesh' in body)) return addMembers(item, [withBody(member, transformed(body, matrix))]);
  const file = project.value.files.get(body.mesh);
  if (!file) return;
  const mesh = freeName(body.mesh.replace(/(\.\w+)?$/, '-mirrored.obj'));
  addMembers(
    item,
    [withBody(member, { mesh })],
    [[mesh, await desk.call('mirrorMesh', file, body.mesh, matrix)]],
  );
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
